package otf;

/** Stands in for Walnut's minimizer, whose three methods Walnut calls in the order below. */
public final class Minimizer {
  /** Exactly one of these is not null. */
  private final Dfa result;
  private final Object original;
  private final boolean wasMinimal;

  public Minimizer(Object dfa, int states) throws Throwable {
    Dfa known = Steps.takeLatest(dfa);
    wasMinimal = known != null;
    result = wasMinimal ? known : Steps.minimize(dfa);
    original = result == null ? Walnut.construct(Walnut.MINIMIZER, dfa, states) : null;
  }

  public void minValmari(Object outputs) throws Throwable {
    if (original != null) {
      Walnut.call(original, "minValmari", outputs);
    }
  }

  public void replaceFields(Object dfa) throws Throwable {
    if (original != null) {
      Walnut.call(original, "replaceFields", dfa);
    } else {
      Steps.walnut().storeMinimized(dfa, result, wasMinimal);
    }
  }
}
