package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.Faults;
import dev.lkemu.inside.Inside;
import dev.lkemu.scenario.steps.Expectation.Check;
import dev.lkemu.scenario.steps.StepTarget.Action;
import dev.lkemu.scenario.steps.StepTarget.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Every step: the keywords that it begins with, and what reads the rest of its line. A new step is
 * one entry here and one row in docs/reference/scenarios.md, and a test holds the two together.
 */
final class StepTable {
  record Entry(List<String> keywords, Function<Words, Step> reader) {}

  static final List<Entry> ENTRIES =
      List.of(
          step("device", words -> Steps.device(Steps.builder(words))),
          step("send", words -> Steps.send(ByteList.parse(words), true)),
          step("queue", words -> Steps.send(ByteList.parse(words), false)),
          timed("wait", StepTarget::pass),
          timed("sleep", StepTarget::pass),
          timed("advance", StepTarget::jump),
          step("sync", words -> target -> target.await(Progress.QUEUED)),
          step("finish", words -> target -> target.end(Ending.MAY_GO_ON)),
          step("reset", words -> StepTarget::reset),
          step("press", Steps::press),
          step("hold", words -> Steps.hold(Steps.key(words))),
          step("release", words -> Steps.release(Steps.key(words))),
          action("power off", words -> Device::powerOff),
          action("power on", words -> Device::powerOn),
          action("power cycle", words -> Device::powerCycle),
          action("override on", words -> device -> device.setOverride(true)),
          action("override off", words -> device -> device.setOverride(false)),
          step("host-baud", Steps::hostBaud),
          step("rx low", words -> Steps.rx(false)),
          step("rx high", words -> Steps.rx(true)),
          step("pin", Steps::pin),
          i2c("write", I2cSteps::write),
          i2c("read", I2cSteps::read),
          i2c("pace", I2cSteps::pace),
          i2c("rate", I2cSteps::rate),
          i2c("gap", I2cSteps::gap),
          i2c("start", I2cSteps::start),
          i2c("put", I2cSteps::put),
          i2c("get", I2cSteps::get),
          i2c("stop", words -> I2cMaster::stop),
          action("sensor", Steps::attach),
          action("fault unplug", words -> device -> device.faults().unplug()),
          action("fault plug", words -> device -> device.faults().plug()),
          action("fault drop", words -> Steps.spoilBytes(words, Faults::drop)),
          action("fault corrupt", words -> Steps.spoilBytes(words, Faults::corrupt)),
          action("fault reply-delay", Steps::delayReplies),
          action("eeprom", Steps::eeprom),
          forget("replies", words -> target -> target.replies().forget(Integer.MAX_VALUE)),
          forget("commands", acting(words -> device -> Inside.journal(device).forgetCommands())),
          forget("diagnostics", acting(words -> Device::forgetDiagnostics)),
          step("cut off", words -> Ending.CUT_OFF),
          action("raised", Steps::raised),
          step("slack", words -> Steps.slack(words.duration())),
          expect("row", Expectations::row),
          expect("screen", Expectations::screen),
          onText("text", ScreenChecks::text),
          onText("shown", ScreenChecks::shown),
          expect("backlight", Expectations::backlight),
          expect("reply", Expectations::reply),
          expect("command", CommandChecks::next),
          expect("gpo", Expectations::output),
          expect("i2c", Expectations::acknowledgement),
          expect("state", Expectations::state),
          expect("diagnostic", Expectations::diagnostic),
          expect("note", Expectations::note),
          expect("no diagnostics", words -> Expectations.noDiagnostics()),
          expect("no diagnostic", Expectations::noDiagnostic),
          onText("no text", ScreenChecks::noText),
          onText("never shown", ScreenChecks::neverShown),
          expect("no command", CommandChecks::none),
          expect("no note", Expectations::noNote));

  private StepTable() {}

  static Step parse(Words words, boolean mayReplaceDevice) {
    if (!mayReplaceDevice && words.takeIf("device")) {
      throw new IllegalArgumentException(
          "'device' is for files under 'lkemu test': a running device cannot be replaced. Choose it"
              + " with flags such as --model");
    }
    Step step = find(words, ENTRIES, 0).reader().apply(words);
    words.end();
    return step;
  }

  /** Takes keywords until one entry is left, and has none left. */
  private static Entry find(Words words, List<Entry> entries, int taken) {
    if (entries.get(0).keywords().size() == taken) {
      return entries.get(0);
    }
    Map<String, List<Entry>> byKeyword = new LinkedHashMap<>();
    for (Entry entry : entries) {
      byKeyword.computeIfAbsent(entry.keywords().get(taken), key -> new ArrayList<>()).add(entry);
    }
    String keyword = words.keyword(byKeyword.keySet().toArray(String[]::new));
    return find(words, Objects.requireNonNull(byKeyword.get(keyword)), taken + 1);
  }

  private static Entry step(String keywords, Function<Words, Step> reader) {
    return new Entry(List.of(keywords.split(" ", -1)), reader);
  }

  private static Entry timed(String keyword, BiConsumer<StepTarget, Duration> effect) {
    return step(
        keyword,
        words -> {
          Duration span = words.duration();
          return target -> effect.accept(target, span);
        });
  }

  /** Something done to the device, which a recording holds in the same words. */
  private static Entry action(String keywords, Function<Words, Consumer<Device>> reader) {
    return step(keywords, acting(reader));
  }

  private static Function<Words, Step> acting(Function<Words, Consumer<Device>> reader) {
    return words -> new Action(words.toString(), reader.apply(words));
  }

  private static Entry i2c(String keyword, Function<Words, Consumer<I2cMaster>> reader) {
    return step(
        "i2c " + keyword,
        reader.andThen(
            work -> target -> work.accept(new I2cMaster(target::act, target.replies()))));
  }

  /** What a host has already written belongs to the past, however far the line has got with it. */
  private static Entry forget(String keyword, Function<Words, Step> reader) {
    return step(
        "forget " + keyword,
        reader.andThen(
            forgetting ->
                target -> {
                  target.await(Progress.WRITTEN);
                  forgetting.runOn(target);
                }));
  }

  private static Entry onText(String keywords, Function<Quoted, Check> check) {
    return expect(keywords, check.compose(Expectations::text));
  }

  private static Entry expect(String keywords, Function<Words, Check> reader) {
    return step("expect " + keywords, words -> Expectations.parse(words, reader));
  }
}
