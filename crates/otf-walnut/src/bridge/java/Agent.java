package otf;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Runs before Walnut's main method, and points its costly steps at {@link Hooks} and {@link Minimizer}. */
public final class Agent implements ClassFileTransformer {
  private static final int UNUSABLE_STATUS = 2;

  private final Map<String, byte[]> changedClasses = new HashMap<>();

  private Agent() throws IOException, ReflectiveOperationException {
    redirect(Walnut.DETERMINIZATION, Walnut.DETERMINIZATION, Set.of("SC", "OTF", "Brz"), Hooks.class);
    redirect(Walnut.PRODUCTS, Walnut.PRODUCTS, Set.of("crossProductInternalDFA"), Hooks.class);
    redirect(Walnut.AUTOMATON, Walnut.MINIMIZER, Set.of("<init>", "minValmari", "replaceFields"), Minimizer.class);
  }

  public static void premain(String arguments, Instrumentation machine) {
    if (ClassLoader.getSystemResource("Main/Prover.class") == null) {
      giveUp("there is no Walnut in this jar or class path", "");
      return;
    }
    // Until the steps are started, every hook calls Walnut's own method.
    Walnut walnut;
    try {
      machine.addTransformer(new Agent());
      walnut = new Walnut();
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError cause) {
      giveUp("otf does not know this Walnut (" + cause.getMessage() + ")", ", so it runs without otf");
      return;
    }
    try {
      Steps.start(walnut);
    } catch (IOException | RuntimeException cause) {
      giveUp("otf could not be started (" + cause.getMessage() + ")", ", so Walnut runs without it");
      return;
    }
    if (Verification.IS_WANTED) {
      Verification.start();
    }
  }

  /** Leaves Walnut to itself. If its steps were to be verified, it does not run at all. */
  private static void giveUp(String reason, String consequence) {
    if (Verification.IS_WANTED) {
      System.err.println("error: --verify: " + reason);
      System.exit(UNUSABLE_STATUS);
    }
    System.err.println("note: " + reason + consequence);
  }

  /** Makes the calls in {@code caller} of some methods of {@code callee} go to {@code substitute}. */
  private void redirect(String caller, String callee, Set<String> methods, Class<?> substitute)
      throws IOException, ReflectiveOperationException {
    String path = caller.replace('.', '/');
    try (InputStream file = ClassLoader.getSystemResourceAsStream(path + ".class")) {
      if (file == null) {
        throw new ClassNotFoundException("it has no class " + caller);
      }
      ClassFile changed = new ClassFile(file.readAllBytes());
      changed.redirect(callee, methods, substitute);
      changedClasses.put(path, changed.toBytes());
    }
  }

  @Override
  public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
    return changedClasses.get(name);
  }
}
