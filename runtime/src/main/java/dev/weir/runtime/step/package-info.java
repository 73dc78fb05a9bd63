/**
 * Stepping: regions, their gates, and the calls that run their steps. These share fields that a
 * region's lock guards.
 *
 * <h2>Regions and gates</h2>
 *
 * <p>A region is a lock and a set of steps. All that a step can wait for is a <i>gate</i>: an
 * operation pending at a port, room in a fifo, an item in a fifo, or a behaviour being in a state.
 * Each gate belongs to one region, and only that region can make it unready, so what a region knows
 * to be ready under its lock stays ready. A step first computes its items, which may run the user's
 * functions and fail, and then commits, which runs no user code.
 *
 * <p>A gate that another region makes ready is polled while a caller is at work in its region. If
 * the region has to leave while such a gate could enable a step, it arms the gate's <i>bell</i>,
 * and the other region then signals it.
 *
 * <h2>Locking</h2>
 *
 * <p>A caller locks its port's region, queues its operation, fires steps and unlocks. Only then
 * does it publish the outcomes of the operations that it completed. An operation is completed or
 * withdrawn under the lock, never both, which makes it all or nothing. The caller then visits the
 * regions that its steps have enabled, one at a time, and never waits for their locks: it leaves a
 * signal, and whoever holds the lock looks for signals after unlocking.
 *
 * <p>What a caller has yet to see to is its {@link dev.weir.runtime.step.Agenda}. It hands that to
 * a helper when its {@link dev.weir.runtime.step.Shift} is over, and the {@link
 * dev.weir.runtime.step.Watch} takes it away while a slow function holds the caller up.
 *
 * <p>A {@link dev.weir.runtime.step.PairRegion} does its common cases under <i>quick</i> holds,
 * with no caller and no agenda.
 *
 * <h2>Ordering</h2>
 *
 * <p>Items cross between regions by a release store and an acquire load of a fifo's place or a
 * behaviour's state word. That orders a write before its take, but can't tell a region that its
 * gate has become ready. So that no enabled step is left behind, each of these pairs has the same
 * form: both sides store, fence and then load, so at least one sees the other.
 *
 * <table>
 *   <caption>The races, and what closes each</caption>
 *   <tr><th>one side</th><th>the other side</th></tr>
 *   <tr><td>arms a gate's bell, then looks at the gate again</td>
 *       <td>makes the gate ready, unlocks, then looks at the bell</td></tr>
 *   <tr><td>arms a gate's bell, waits out a quick hold of the other end's lock, then looks again</td>
 *       <td>takes that lock for a quick hold, makes the gate ready, then looks at the bell</td></tr>
 *   <tr><td>signals a region, then tries its lock</td>
 *       <td>unlocks, then looks for signals</td></tr>
 *   <tr><td>closes a port, then reviews which ports are live</td>
 *       <td>queues an operation, unlocks, then looks whether a port has closed</td></tr>
 *   <tr><td>leans on a gate, then looks whether its region is held, and at the gate again</td>
 *       <td>takes the lock, uses the gate up, then looks whether it is leaned on</td></tr>
 * </table>
 *
 * <p>Each store and load in the table is volatile, and all volatile accesses have one order; or an
 * explicit full fence stands between the two. A volatile store that unlocks is no such fence for an
 * earlier release store, so a behaviour's word is volatile, and the first row has a fence on each
 * side. The second row is the fast path of a port that is alone with one end of a fifo. There the
 * compare-and-set that locks is the only fence of the whole operation: if the other side's look at
 * the lock comes before it, the bell is seen, and otherwise the lock's release shows the item.
 *
 * <h2>Errors</h2>
 *
 * <p>Any call of a method can overflow the stack, also one that is meant to clean up. So a caller
 * that meets an error only writes fields, which stops the connector and records the caller as a
 * <i>wreck</i>. Then it, or else whoever comes next, salvages what the wreck held.
 *
 * <h2>Padding</h2>
 *
 * <p>Regions and the ends of buffers are written for each item, and the garbage collector may put
 * any of them beside an object that another core uses as often, which can cost four fifths of the
 * rate. So about a cache line lies on each side of their busy fields: fields that hardly change,
 * and those named {@code pad}, which are never used. The JVM lays out a superclass's fields first.
 */
@NullMarked
package dev.weir.runtime.step;

import org.jspecify.annotations.NullMarked;
