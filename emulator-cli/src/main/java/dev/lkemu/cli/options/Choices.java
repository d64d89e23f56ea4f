package dev.lkemu.cli.options;

import dev.lkemu.Bus;
import dev.lkemu.Diagnostic;
import dev.lkemu.Model;
import dev.lkemu.Note;
import dev.lkemu.Quirk;
import dev.lkemu.Rom;
import dev.lkemu.render.GlassColor;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.Stream;

/** The values that a shell offers for a flag. */
public abstract class Choices implements Iterable<String> {
  private final Object[] values;

  Choices(Object[] values) {
    this.values = values;
  }

  @Override
  public Iterator<String> iterator() {
    return Arrays.stream(values).map(Object::toString).iterator();
  }

  public static final class Models extends Choices {
    Models() {
      super(Model.values());
    }
  }

  static final class Roms extends Choices {
    Roms() {
      super(Rom.values());
    }
  }

  static final class Buses extends Choices {
    Buses() {
      super(Bus.values());
    }
  }

  static final class Colors extends Choices {
    Colors() {
      super(GlassColor.values());
    }
  }

  static final class Quirks extends Choices {
    Quirks() {
      super(Quirk.values());
    }
  }

  /** Those of diagnostics and of notes. */
  static final class Codes extends Choices {
    Codes() {
      super(all());
    }

    static Object[] all() {
      return Stream.concat(Stream.of(Diagnostic.Code.values()), Stream.of(Note.Code.values()))
          .toArray();
    }
  }
}
