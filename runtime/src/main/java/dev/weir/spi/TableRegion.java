package dev.weir.spi;

import dev.weir.spi.Shape.Effect;

/** A region in factored form. It has no generated code, and runs the effects in its table. */
abstract class TableRegion extends Region {
  long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  final Candidates candidates;

  /** Counts the choices, to tell what has waited longest. */
  long clock;

  TableRegion(Engine engine, Shape shape) {
    attach(engine, shape);
    candidates = new Candidates(shape);
  }

  /** Does one effect of the step that is committing. One with no operand ignores the item. */
  final void apply(Effect effect, Object item) {
    switch (effect.kind()) {
      case CONSUME -> gates[effect.gate()].consume();
      case GIVE -> gates[effect.gate()].give(item);
      case COMPUTE -> {}
      case LOSE -> countLoss(item);
      case KEEP -> stateGate(effect).keep(effect.number(), item);
      case GIVEN -> stateGate(effect).given(effect.number());
      case CLEAR -> stateGate(effect).clear(effect.number());
      case ENTER -> stateGate(effect).enter(effect.number());
    }
  }

  private StateGate stateGate(Effect effect) {
    return (StateGate) gates[effect.gate()];
  }
}
