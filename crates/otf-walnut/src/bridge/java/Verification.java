package otf;

import java.util.concurrent.atomic.AtomicLong;

/** Counts the steps that otf has checked, and lets Walnut succeed only if those are all that it got. */
final class Verification {
  /** With this, otf answers only after it has checked its result. */
  static final boolean IS_WANTED = Boolean.getBoolean("otf.verify");

  private static final int UNVERIFIED_STATUS = 1;
  private static final AtomicLong asked = new AtomicLong();
  private static final AtomicLong answered = new AtomicLong();

  private Verification() {}

  static void countRequest() {
    asked.incrementAndGet();
  }

  static void countAnswer() {
    answered.incrementAndGet();
  }

  /** Makes Walnut end with the count. This must be called on the thread that will run its main method. */
  static void start() {
    Runtime.getRuntime().addShutdownHook(new Thread(Verification::report));
    // A shutdown hook could set the status too, but would also replace that of Ctrl-C.
    Thread main = Thread.currentThread();
    new Thread(() -> judgeAfter(main)).start();
  }

  private static void judgeAfter(Thread main) {
    while (main.isAlive()) {
      try {
        main.join();
      } catch (InterruptedException early) {
        // The verdict is still due.
      }
    }
    if (answered.get() != asked.get()) {
      System.exit(UNVERIFIED_STATUS);
    }
  }

  private static void report() {
    if (asked.get() == 0) {
      System.err.println("note: nothing was checked, since no step was handed over"
          + (Boolean.getBoolean("otf.allSteps") ? "" : "; --all-steps hands over the small ones too"));
    }
    System.err.println("otf verified " + answered + " of the " + asked + (asked.get() == 1 ? " step" : " steps") + " handed over");
  }
}
