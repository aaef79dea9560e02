package otf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The pipes to one otf process. If that ends, as it may at a limit, the next step starts another. */
final class Connection {
  /** Ends a list of unknown length. */
  static final int END = -1;

  private static final int GREETING = 0x3166746f;
  private static final int[] EMPTY_MINIMIZATION = {2, 0, 0, 0};
  private static final int DONE = 0;
  private static final int STOPPED = 1;
  private static final int DECLINED = 2;
  /** The statuses after a hang-up, Ctrl-C and SIGTERM, which mostly go to Walnut too. */
  private static final List<Integer> INTERRUPTED_STATUSES = List.of(129, 130, 143);
  private static final int LIMIT_STATUS = 3;

  private final ByteBuffer outgoing = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private final ByteBuffer incoming = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private volatile Process server;
  private volatile boolean isClosing;

  interface Request {
    void write() throws IOException;
  }

  /** otf ended a step without an answer. */
  static final class Stopped extends Exception {
    private static final long serialVersionUID = 1;

    Stopped(String reason) {
      super(reason);
    }
  }

  Connection() throws IOException {
    open();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    probe();
  }

  /** A process that has started need not be a working otf. A working one declines to minimize an empty automaton. */
  private void probe() throws IOException {
    try {
      Dfa answer = exchange(() -> {
        for (int number : EMPTY_MINIMIZATION) {
          write(number);
        }
      });
      if (answer != null) {
        throw new IOException("it gave a wrong answer");
      }
    } catch (Stopped | InterruptedException silent) {
      throw new IOException(silent.getMessage(), silent);
    }
  }

  /** The answer to a request, or null if otf leaves the step to Walnut. */
  synchronized Dfa exchange(Request request) throws Stopped, InterruptedException {
    try {
      if (!server.isAlive()) {
        exitIfInterrupted();
        open();
      }
      request.write();
      flush();
      return switch (read()) {
        case DONE -> readDfa();
        case STOPPED -> throw new Stopped(readText());
        case DECLINED -> null;
        default -> throw new IOException("an unknown reply");
      };
    } catch (IOException broken) {
      end();
      exitIfInterrupted();
      int status = server.exitValue();
      throw new Stopped(status == LIMIT_STATUS ? "a limit was reached" : "it ended with status " + status);
    } catch (RuntimeException | Error midway) {
      end(); // Half of a message may be in the pipes.
      throw midway;
    }
  }

  void write(int number) throws IOException {
    if (!outgoing.hasRemaining()) {
      flush();
    }
    outgoing.putInt(number);
  }

  private void open() throws IOException {
    List<String> command = new ArrayList<>();
    for (String word; (word = System.getProperty("otf.server." + command.size())) != null; ) {
      command.add(word);
    }
    server = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    outgoing.clear();
    incoming.clear().flip();
    write(GREETING);
    write((int) Math.min(Runtime.getRuntime().maxMemory() >> 20, Integer.MAX_VALUE));
  }

  /** After Ctrl-C, Walnut must not go on to its next command, which could overwrite a file. */
  private void exitIfInterrupted() {
    if (isClosing || INTERRUPTED_STATUSES.contains(server.exitValue())) {
      System.exit(isClosing ? 0 : server.exitValue()); // During a shutdown this only waits.
    }
  }

  private void close() {
    isClosing = true;
    try {
      end();
    } catch (InterruptedException hurried) {
      server.destroyForcibly();
    }
  }

  /** otf ends when its input does, even within a step. */
  private void end() throws InterruptedException {
    try {
      server.getOutputStream().close();
    } catch (IOException gone) {
      // It has ended already.
    }
    if (!server.waitFor(2, TimeUnit.SECONDS)) {
      server.destroyForcibly().waitFor();
    }
  }

  private void flush() throws IOException {
    server.getOutputStream().write(outgoing.array(), 0, outgoing.position());
    server.getOutputStream().flush();
    outgoing.clear();
  }

  private int read() throws IOException {
    while (incoming.remaining() < Integer.BYTES) {
      incoming.compact();
      int count = server.getInputStream().read(incoming.array(), incoming.position(), incoming.remaining());
      if (count < 0) {
        throw new EOFException();
      }
      incoming.position(incoming.position() + count).flip();
    }
    return incoming.getInt();
  }

  private int[] readArray(int length) throws IOException {
    int[] numbers = new int[length];
    for (int at = 0; at < length; at++) {
      numbers[at] = read();
    }
    return numbers;
  }

  private String readText() throws IOException {
    int[] characters = readArray(read());
    return new String(characters, 0, characters.length);
  }

  private Dfa readDfa() throws IOException {
    long statesBuilt = Integer.toUnsignedLong(read());
    int states = read();
    Dfa dfa = new Dfa(statesBuilt, new boolean[states], new int[states][]);
    for (int state = 0; state < states; state++) {
      dfa.accepting()[state] = read() != 0;
      dfa.rows()[state] = readArray(2 * read());
    }
    return dfa;
  }
}
