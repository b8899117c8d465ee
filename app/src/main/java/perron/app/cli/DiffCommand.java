package perron.app.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.actors.StartPoint;
import perron.app.cli.options.OutputOptions;
import perron.app.run.OpenRun;
import perron.app.summary.CompanyReport;
import perron.app.summary.EnergyReport;
import perron.app.summary.JsonListings;
import perron.app.terminal.Exit;
import perron.config.text.BadInputException;
import perron.core.analysis.figures.CompanyFigures;
import perron.core.analysis.figures.Comparison;
import perron.core.analysis.figures.Comparison.Effect;
import perron.core.analysis.figures.Comparison.JourneyChange;
import perron.core.analysis.figures.Comparison.TravellerChange;
import perron.core.analysis.figures.Difference;
import perron.core.analysis.figures.PunctualCount;
import perron.core.analysis.figures.Punctuality;
import perron.core.analysis.prose.EventSentences;
import perron.core.analysis.prose.PlainValues;
import perron.core.engine.history.Recorded;
import perron.core.railway.id.GoodsId;
import perron.core.railway.id.NetId;
import perron.core.railway.id.PartId;
import perron.core.railway.id.PassengerId;
import perron.core.railway.id.TravellerId;
import perron.core.railway.text.Words;
import perron.core.railway.time.Time;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description =
                "Show where two runs first differ, and which journeys and travellers are later or earlier in the second.")
final class DiffCommand implements Callable<Integer> {
    private static final int MAX_LISTED = 5;

    @Parameters(index = "0", paramLabel = "RUN", description = "The run to compare with.")
    private Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "RUN2", description = "The other run, such as a fork of the first.")
    private Path second = Path.of("");

    @Option(names = "--all", description = "List every journey and traveller that changed, as --json does.")
    private boolean all;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        try (OpenRun one = OpenRun.open(first, output::warn);
                OpenRun other = OpenRun.open(second, output::warn)) {
            Time pruned = Stream.of(one.prunedUntil(), other.prunedUntil())
                    .filter(Objects::nonNull)
                    .max(Comparator.naturalOrder())
                    .orElse(null);
            Time from = pruned == null ? Time.ZERO : pruned.plus(1);
            Time upTo = Stream.of(one, other)
                    .filter(run -> run.inputs().endless())
                    .map(OpenRun::reached)
                    .reduce(StartPoint.UNBOUNDED, Time::min);
            if (from.isAfter(upTo)) {
                throw new BadInputException(
                        "",
                        "the runs have no time in common: one ends at " + upTo + ", and the other is pruned up to "
                                + pruned,
                        "");
            }
            if (pruned != null || upTo.isBefore(StartPoint.UNBOUNDED)) {
                output.warn("they are compared from " + from
                        + (upTo.isBefore(StartPoint.UNBOUNDED) ? " to " + upTo : " on"));
            }
            Comparison comparison = new Comparison(
                    one.railway(), seconds(one, from, upTo), other.railway(), seconds(other, from, upTo), pruned);
            PunctualCount was = comparison.before().due(comparedUpTo(one, upTo));
            PunctualCount is = comparison.after().due(comparedUpTo(other, upTo));
            List<CompanyFigures> companiesBefore = comparison.before().companies(comparedUpTo(one, upTo));
            List<CompanyFigures> companiesAfter = comparison.after().companies(comparedUpTo(other, upTo));
            if (output.wantsJson()) {
                Map<String, @Nullable Object> json = json(comparison);
                json.put("punctuality_before", JsonListings.punctuality(was));
                json.put("punctuality_after", JsonListings.punctuality(is));
                json.put("companies_before", CompanyReport.json(companiesBefore));
                json.put("companies_after", CompanyReport.json(companiesAfter));
                json.put("energy", EnergyReport.json(comparison.energy(false), comparison.energy(true)));
                output.json(json);
            } else if (comparison.first().isEmpty()) {
                output.line("The runs have the same events.");
            } else {
                firstDifference(comparison.first().get(), one, other);
                arrivals(was, is);
                journeys(comparison);
                output.section("Companies", CompanyReport.changes(companiesBefore, companiesAfter));
                travellers("Passengers", comparison, PassengerId.class);
                travellers("Goods", comparison, GoodsId.class);
                output.section(
                        "Energy",
                        EnergyReport.text(
                                comparison.energy(false),
                                comparison.energy(true),
                                all ? Integer.MAX_VALUE : MAX_LISTED));
            }
        }
        return Exit.FINE;
    }

    /** The last second that is compared; null if that is the end of a finished run. */
    private static @Nullable Time comparedUpTo(OpenRun run, Time upTo) {
        Time last = run.finished() ? upTo : Time.min(upTo, run.reached());
        return last.isBefore(StartPoint.UNBOUNDED) ? last : null;
    }

    private static Iterator<List<Recorded>> seconds(OpenRun run, Time from, Time upTo) {
        Iterator<List<Recorded>> all = run.journal().seconds(from);
        return Stream.generate(() -> all.hasNext() ? all.next() : List.<Recorded>of())
                .takeWhile(second -> !second.isEmpty() && !second.get(0).time().isAfter(upTo))
                .iterator();
    }

    private void firstDifference(Difference difference, OpenRun one, OpenRun other) {
        Recorded where = difference.where();
        output.line("The runs part at " + where.time() + ", in the history of "
                + (where.part().equals(NetId.NET)
                        ? "the dispatcher"
                        : PlainValues.name(where.part()) + " " + where.part())
                + ":");
        output.line("  " + first + ": "
                + (difference.one() == null
                        ? "nothing"
                        : new EventSentences(one.railway()).sentence(difference.one())));
        output.line("  " + second + ": "
                + (difference.other() == null
                        ? "nothing"
                        : new EventSentences(other.railway()).sentence(difference.other())));
        output.line("");
    }

    private void arrivals(PunctualCount was, PunctualCount is) {
        output.section(
                "Arrivals",
                List.of("within 1 min: " + share(was.withinOne(), was) + " -> " + share(is.withinOne(), is)
                        + "; within 5 min: " + share(was.withinFive(), was) + " -> " + share(is.withinFive(), is)));
    }

    private static String share(long punctual, PunctualCount due) {
        return due.count() == 0 ? "none due" : Words.share(punctual, due.count());
    }

    private void journeys(Comparison comparison) {
        List<JourneyChange> changes = comparison.journeys();
        List<String> lines = new ArrayList<>();
        List<JourneyChange> otherwise =
                changes.stream().filter(change -> change.laterS() == null).toList();
        group(lines, "with another outcome", otherwise, change -> 0, DiffCommand::journey);
        List<JourneyChange> timed =
                changes.stream().filter(change -> change.laterS() != null).toList();
        byTime(lines, timed, change -> requireNonNull(change.laterS()), DiffCommand::journey);
        output.section("Journeys", lines.isEmpty() ? List.of("all end as they did") : lines);
    }

    private void travellers(String heading, Comparison comparison, Class<? extends TravellerId> sort) {
        List<TravellerChange> changes = comparison.travellers().stream()
                .filter(change -> sort.isInstance(change.traveller()))
                .toList();
        List<String> lines = new ArrayList<>();
        named(lines, "now stranded", with(changes, Effect.NOW_STRANDED));
        named(lines, "no longer stranded", with(changes, Effect.NOW_ARRIVES));
        byTime(
                lines,
                changes,
                TravellerChange::laterS,
                change -> change.traveller() + ": " + Words.duration(Math.abs(change.laterS())));
        named(
                lines,
                "only in " + first,
                comparison.onlyIn(false).stream().filter(sort::isInstance).toList());
        named(
                lines,
                "only in " + second,
                comparison.onlyIn(true).stream().filter(sort::isInstance).toList());
        output.section(heading, lines);
    }

    private static List<TravellerId> with(List<TravellerChange> changes, Effect effect) {
        return changes.stream()
                .filter(change -> change.effect() == effect)
                .map(TravellerChange::traveller)
                .toList();
    }

    private void named(List<String> lines, String what, List<TravellerId> travellers) {
        if (!travellers.isEmpty()) {
            lines.add(Words.number(travellers.size()) + " " + what + ": "
                    + (all
                            ? travellers.stream().map(PartId::value).collect(Collectors.joining(", "))
                            : Words.list(travellers)));
        }
    }

    private <T> void byTime(List<String> lines, List<T> changes, ToIntFunction<T> laterS, Function<T, String> text) {
        group(
                lines,
                "later",
                changes.stream().filter(change -> laterS.applyAsInt(change) > 0).toList(),
                laterS,
                text);
        List<T> earlier = changes.stream()
                .filter(change -> laterS.applyAsInt(change) < 0)
                .sorted(Comparator.comparingInt(laterS))
                .toList();
        group(lines, "earlier", earlier, laterS, text);
    }

    private <T> void group(
            List<String> lines, String what, List<T> changes, ToIntFunction<T> laterS, Function<T, String> text) {
        if (changes.isEmpty()) {
            return;
        }
        long total = Math.abs(changes.stream().mapToLong(laterS::applyAsInt).sum());
        lines.add(Words.number(changes.size()) + " " + what
                + (total == 0 ? "" : ", by " + Words.duration(total) + " in all"));
        changes.stream()
                .limit(all ? Long.MAX_VALUE : MAX_LISTED)
                .forEach(change -> lines.add("  " + text.apply(change)));
        if (!all && changes.size() > MAX_LISTED) {
            lines.add("  and " + Words.number(changes.size() - (long) MAX_LISTED) + " more");
        }
    }

    private static String journey(JourneyChange change) {
        return change.journey() + (change.day() == 0 ? "" : " on day " + (change.day() + 1)) + ": "
                + end(change.before()) + " -> " + end(change.after());
    }

    private static String end(Punctuality.@Nullable Result result) {
        if (result == null) {
            return "not planned";
        }
        return switch (result.fate()) {
            case COMPLETED -> Words.lateness(result.delayS());
            case CUT_SHORT -> "cut short, last at " + result.station();
            case CANCELLED -> "cancelled";
            case STUCK -> "stuck";
            case OPEN -> "not ended yet";
        };
    }

    private static Map<String, @Nullable Object> json(Comparison comparison) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("same", comparison.first().isEmpty());
        json.put(
                "first_difference",
                comparison
                        .first()
                        .map(difference -> PlainValues.difference(difference, "before", "after"))
                        .orElse(null));
        json.put(
                "journeys",
                comparison.journeys().stream().map(DiffCommand::json).toList());
        json.put(
                "travellers",
                comparison.travellers().stream().map(DiffCommand::json).toList());
        json.put(
                "only_before",
                comparison.onlyIn(false).stream().map(PartId::value).toList());
        json.put(
                "only_after",
                comparison.onlyIn(true).stream().map(PartId::value).toList());
        return json;
    }

    private static Map<String, Object> json(JourneyChange change) {
        Map<String, Object> json = PlainValues.fields(change);
        json.put("day", change.day() + 1);
        Optional.ofNullable(change.before()).ifPresent(before -> json.put("before", JsonListings.journey(before)));
        Optional.ofNullable(change.after()).ifPresent(after -> json.put("after", JsonListings.journey(after)));
        Optional.ofNullable(change.laterS()).ifPresent(laterS -> json.put("later_s", laterS));
        return json;
    }

    private static Map<String, Object> json(TravellerChange change) {
        Map<String, Object> json = PlainValues.fields(change);
        json.put("sort", PlainValues.name(change.traveller()));
        return json;
    }
}
