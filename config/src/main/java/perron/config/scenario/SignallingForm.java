package perron.config.scenario;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import perron.config.document.Fields;
import perron.core.railway.net.Junction;
import perron.core.railway.net.Line;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Station;
import perron.core.railway.scenario.Scenario;
import perron.core.railway.scenario.SizeLimits;

/** Reads and writes set-up times, release times and overlaps: a scenario's defaults, and where a place differs. */
record SignallingForm(Signalling usual) {
    static final SignallingForm NO_DEFAULTS = new SignallingForm(Signalling.INSTANT);

    private static final List<String> KEYS = List.of("setup_s", "release_s", "overlap_m");

    static SignallingForm of(Fields scenario) {
        return scenario.or(
                "signalling",
                value -> new SignallingForm(NO_DEFAULTS.read(value.fields("the signalling", KEYS))),
                NO_DEFAULTS);
    }

    /** Takes the commonest values for the defaults, so that few places need their own. */
    static SignallingForm of(Scenario scenario) {
        List<Signalling> lines = scenario.lines().stream().map(Line::signalling).toList();
        List<Signalling> all = Stream.of(
                        lines.stream(),
                        scenario.stations().stream().map(Station::signalling),
                        scenario.junctions().stream().map(Junction::signalling))
                .flatMap(places -> places)
                .toList();
        return new SignallingForm(new Signalling(
                commonest(all, Signalling::setupS),
                commonest(all, Signalling::releaseS),
                commonest(lines, Signalling::overlapM)));
    }

    /** The range is checked here, so that a bad default is reported once and not for every place that takes it. */
    Signalling read(Fields fields) {
        return new Signalling(
                fields.or("setup_s", value -> value.whole(0, SizeLimits.MAX_SIGNALLING_S), usual.setupS()),
                fields.or("release_s", value -> value.whole(0, SizeLimits.MAX_SIGNALLING_S), usual.releaseS()),
                fields.or("overlap_m", value -> value.whole(0, SizeLimits.MAX_OVERLAP_M), usual.overlapM()));
    }

    Entries writeTimes(Entries entries, Signalling own) {
        return entries.unless(usual.setupS(), "setup_s", own.setupS())
                .unless(usual.releaseS(), "release_s", own.releaseS());
    }

    Entries write(Entries entries, Signalling own) {
        return writeTimes(entries, own).unless(usual.overlapM(), "overlap_m", own.overlapM());
    }

    private static int commonest(List<Signalling> places, ToIntFunction<Signalling> value) {
        Map<Integer, Integer> counts = new TreeMap<>(Map.of(0, 0));
        places.forEach(place -> counts.merge(value.applyAsInt(place), 1, Integer::sum));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
