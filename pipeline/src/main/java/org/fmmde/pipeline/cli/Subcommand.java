package org.fmmde.pipeline.cli;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command shares. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  abstract void run(Console console) throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    run(((Main) spec().root().userObject()).console());
    return 0;
  }

  final CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }

  /** A flag's value, which must lie in a range. */
  static int within(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(flag + ": " + value + " is not in the range " + least + ".." + most);
    }
    return value;
  }
}
