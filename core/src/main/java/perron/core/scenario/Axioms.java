package perron.core.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import perron.core.fault.Fault;
import perron.core.id.NetId;
import perron.core.timetable.DispatchRules;
import perron.core.timetable.Train;

/** Checks a scenario against items 1-69, and finds all that is wrong with it at once. */
public final class Axioms {
    /** Far beyond any run, and far enough within an int that sums of times do not overflow. */
    static final int LONGEST_S = 100_000 * 3600;

    private Axioms() {}

    /** In the verdict's railway every journey has its route, and every train its journeys in order of time. */
    public static Verdict check(Scenario scenario) {
        Problems problems = new Problems();
        Known known = Known.of(scenario);
        identifiers(scenario, problems);
        boolean routable = new NetAxioms(known, problems).check();
        List<Train> trains = new TimetableAxioms(known, problems, routable).check(scenario.trains());
        Scenario routed = scenario.withTrains(trains);
        new TravelAxioms(known, problems).check(scenario);
        new FaultAxioms(known, problems, trains).check(scenario.faults());
        dispatch(scenario.dispatch(), problems);
        return new Verdict(problems.all(), problems.errors() > 0 ? null : new Railway(routed));
    }

    /** Item 11. */
    private static void identifiers(Scenario scenario, Problems problems) {
        Map<String, String> sorts = new HashMap<>(Map.of(NetId.NET.value(), "the rail net itself"));
        unique(scenario.stations(), part -> part.id().value(), "station", sorts, problems);
        unique(scenario.junctions(), part -> part.id().value(), "junction", sorts, problems);
        unique(scenario.lines(), part -> part.id().value(), "line", sorts, problems);
        unique(scenario.trains(), part -> part.id().value(), "train", sorts, problems);
        unique(scenario.passengers(), part -> part.id().value(), "passenger", sorts, problems);
        unique(scenario.goods(), part -> part.id().value(), "consignment", sorts, problems);
        Map<String, String> roots = new HashMap<>();
        Stream.of("timetable", "passengers", "recovered").forEach(root -> roots.put(root, "a cause of delay"));
        unique(scenario.faults(), Fault::id, "fault", roots, problems);
    }

    /** @param taken what has each id so far */
    static <P> void unique(
            List<P> parts, Function<P, String> id, String sort, Map<String, String> taken, Problems problems) {
        String holder = "an earlier " + sort;
        for (P part : parts) {
            String text = id.apply(part);
            String other = taken.putIfAbsent(text, holder);
            if (text.isBlank() || text.chars().anyMatch(Character::isISOControl)) {
                problems.of(part, "a " + sort)
                        .error("id", "has an empty id, or one with control characters", "give it a plain one");
            } else if (other != null) {
                String whose = other.equals(holder) ? other : other.replace("an earlier", "a");
                problems.of(part, sort + " " + text).error("id", "has the same id as " + whose, "ids must be unique");
            }
        }
    }

    private static void dispatch(DispatchRules rules, Problems problems) {
        Problems.Subject subject = problems.of(rules, "the rule");
        subject.range("cancel_after_s", Objects.requireNonNullElse(rules.cancelAfterS(), 0), 0, LONGEST_S);
        subject.range("short_turn_after_s", Objects.requireNonNullElse(rules.shortTurnAfterS(), 0), 0, LONGEST_S);
        subject.range("hold_connection_s", Objects.requireNonNullElse(rules.holdConnectionS(), 0), 0, LONGEST_S);
    }
}
