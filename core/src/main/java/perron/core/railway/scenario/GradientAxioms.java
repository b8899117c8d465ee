package perron.core.railway.scenario;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.movement.LineRunning;
import perron.core.railway.net.RailNet;
import perron.core.railway.text.Words;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Stock;

/** Checks that a train gets up the gradients on its route, from wherever a signal may stop it. */
final class GradientAxioms {
    private record Climb(Stock stock, LineId line, PlaceId entrance) {}

    private final RailNet net;
    private final Problems problems;

    /** Each is reported for the first journey that makes it. */
    private final Set<Climb> checked = new HashSet<>();

    GradientAxioms(RailNet net, Problems problems) {
        this.net = net;
        this.problems = problems;
    }

    /** @param given the journey as the scenario has it, which may lack the route */
    void check(Stock stock, Journey given, List<PlaceId> route) {
        for (int i = 1; stock.hasEffort() && i < route.size(); i++) {
            if (route.get(i) instanceof LineId line
                    && !net.line(line).alignment().gradients().isEmpty()
                    && checked.add(new Climb(stock, line, route.get(i - 1)))) {
                check(
                        new LineRunning(stock, net.line(line), (NodeId) route.get(i - 1)),
                        problems.of(given, "journey " + given.id()));
            }
        }
    }

    private static void check(LineRunning running, Problems.Subject journey) {
        String line = " per mille on line " + running.line().id();
        Optional<LineRunning.Stall> stall = running.stall();
        if (stall.isPresent()) {
            int fromM = stall.get().fromM();
            boolean atSignal = fromM > 0 && fromM < running.line().lengthM();
            journey.error(
                    "route",
                    "cannot climb the " + Words.decimal(stall.get().permille()) + line + ": from a stand at "
                            + (atSignal ? "the signal at " + fromM + " m" : running.entrance())
                            + " its train stalls at " + stall.get().atM() + " m",
                    "give it more tractive effort or less mass, " + (atSignal ? "move the signal, " : "")
                            + "or another route");
        } else {
            running.tooSteepToStartOn()
                    .ifPresent(permille -> journey.warn(
                            Problem.Kind.GRADIENT,
                            "route",
                            "needs a run-up for the " + Words.decimal(permille) + line,
                            "if its train is stopped or slowed there, it is helped on at 1 km/h"));
        }
    }
}
