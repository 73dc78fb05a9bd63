/**
 * The end of the stream: finding the gates that no live step uses, once some port has closed.
 *
 * <p>A gate is <i>supplied</i> if it is usable now, or if a live step makes it so: one that uses
 * the other end of its buffer, or enters its state. A step is <i>live</i> if all its gates are
 * supplied. That is a least fixed point, and it only shrinks as the connector runs. So a gate that
 * is found dead stays dead, and all such findings together take time in proportion to the
 * connector.
 *
 * <p>What is found live has a proof, which is kept until something that it rests on gives way. A
 * buffer always has room or an item, so a step that supplies one end needs no proof for the other.
 * Where buffers form no cycle, a proof thus rests on open ports alone, and no step disturbs it.
 * Elsewhere it <i>leans</i> on gates that are usable now, and each reports when it is used up.
 */
@NullMarked
package dev.weir.runtime.ending;

import org.jspecify.annotations.NullMarked;
