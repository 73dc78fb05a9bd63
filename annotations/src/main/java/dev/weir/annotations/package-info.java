/**
 * The annotations that declare connectors and components. Start at {@link
 * dev.weir.annotations.Connector}.
 */
package dev.weir.annotations;
