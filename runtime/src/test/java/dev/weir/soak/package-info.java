/** Long runs through stages and subscribers, which account for every item and for memory. */
package dev.weir.soak;
