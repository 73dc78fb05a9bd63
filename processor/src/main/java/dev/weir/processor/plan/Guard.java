package dev.weir.processor.plan;

/** A filter must give the expected answer for the item. */
public record Guard(int site, Value item, boolean expected) {}
