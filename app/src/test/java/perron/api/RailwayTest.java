package perron.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static perron.app.cli.Ran.perron;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * <pre>
 * A =1,2= ---- 9 km, 3 blocks ---- B =1,2=      T2 follows T1 after a minute and a half
 * </pre>
 */
class RailwayTest {
    private static final Duration PLANNED = Duration.parse("PT8H8M30S");

    @TempDir
    Path folder;

    @Test
    void aPolicyDecidesHowCloselyTrainsFollow() {
        Railway railway = plan().build();
        try (Run fine = railway.withPolicy("fine", line -> 17).run(folder.resolve("fine"));
                Run blocks = railway.run(folder.resolve("blocks"));
                Run coarse = railway.withPolicy("coarse", line -> 2).run(folder.resolve("coarse"))) {
            assertThat(arrival(fine).time()).isEqualTo(PLANNED);
            assertThat(arrival(blocks).time())
                    .isGreaterThan(PLANNED)
                    .isLessThan(arrival(coarse).time());
            assertThat(List.of(fine, blocks, coarse)).noneMatch(Run::hasFinding);
            assertThat(arrival(fine).part()).isEqualTo("T2");
            assertThat(arrival(fine).details()).containsEntry("journey", "103");
            assertThat(fine.summary().get("arrivals").toString()).contains("count=2");
        }
    }

    @Test
    void theCommandsNeedNoCodeOfAPolicyToVerifyForkOrRepeatItsRun() throws IOException {
        Path made = folder.resolve("run");
        Railway railway = plan().build().withPolicy("mine", line -> line.lengthM() / 700);
        Path faults = Files.writeString(
                folder.resolve("faults.yaml"), "[{kind: train-breakdown, train: T1, from: 08:03, until: 08:09}]");
        Path written = folder.resolve("written.json");
        railway.write(written);
        try (Run run = railway.run(made);
                Run faulted = railway.withFaults(faults).run(folder.resolve("faulted"))) {
            assertThat(perron("replay", made, "--verify").out()).contains("Verified", "mine", run.digest());
            assertThat(perron("audit", made).exit()).isZero();
            assertThat(perron("hazards", made, "--at", "08:03").exit()).isZero();
            assertThat(perron("replay", made, "--at", "08:03").out()).contains("T2");
            assertThat(perron("run", written, "-o", folder.resolve("again")).out())
                    .contains(run.digest());
            assertThat(perron("run", written, "--policy", "fixed-block", "-o", folder.resolve("standard"))
                            .out())
                    .contains("fixed-block")
                    .doesNotContain(run.digest());

            Path fork = folder.resolve("fork");
            perron("fork", made, "--at", "08:02", "--faults", faults, "-o", fork);
            try (Run forked = Run.open(fork)) {
                assertThat(forked.digest()).isEqualTo(faulted.digest()).isNotEqualTo(run.digest());
                assertThat(forked.hasFinding()).isFalse();
            }
        }
    }

    @Test
    void aBuiltRailwayIsTheScenarioWithTheSameKeys() throws IOException {
        RailwayBuilder plan = plan().set("date", LocalDate.of(2026, 1, 5)).set("dispatch", Map.of("cancel_after_s", 9));
        plan.set("demand", List.of(Map.of("passengers", 3))).add("demand").set("passengers", 4);
        RailwayBuilder.Journey back = plan.train("T3", 80, 120).journey("104").set("day", 1);
        back.call("B").set("departure", "09:00").set("platform", 2);
        back.stop("A", "09:01");
        Railway railway = plan.build();
        railway.write(folder.resolve("built.yaml"));

        assertThat(railway.warnings()).singleElement().asString().startsWith("arrival: journey 104 has 60 s from B");
        assertThat(Files.readString(folder.resolve("built.yaml")))
                .contains("2026-01-05", "cancel_after_s: 9", "{passengers: 3}", "{passengers: 4}", "platform: \"2\"");
        try (Run built = railway.run(folder.resolve("built"), 7);
                Run read = Railway.read(folder.resolve("built.yaml")).run(folder.resolve("read"), 7)) {
            assertThat(read.digest()).isEqualTo(built.digest());
        }
    }

    @Test
    void aFeedIsReadForOneDay() throws IOException {
        Map<String, String> tables = Map.of(
                "agency", "agency_name,agency_timezone\nRail,UTC",
                "routes", "route_id,route_type\nR,2",
                "calendar_dates", "service_id,date,exception_type\nS,20260105,1",
                "stops", "stop_id,stop_name,stop_lat,stop_lon\nA,Aby,55,12\nB,Bro,55.05,12",
                "trips", "route_id,service_id,trip_id\nR,S,t",
                "stop_times",
                        "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
                                + "t,8:00:00,8:00:00,A,1\nt,8:07:00,8:07:00,B,2");
        Path feed = Files.createDirectory(folder.resolve("feed"));
        for (Map.Entry<String, String> table : tables.entrySet()) {
            Files.writeString(feed.resolve(table.getKey() + ".txt"), table.getValue());
        }
        Railway railway = Railway.readFeed(feed, LocalDate.of(2026, 1, 5)).withPolicy("moving-block");

        assertThat(railway.warnings()).anyMatch(warning -> warning.contains("the track is inferred"));
        try (Run run = railway.run(folder.resolve("run"))) {
            assertThat(run.history("t")).anyMatch(event -> event.toString().matches("08:07:00 .* Bro, on time"));
        }
    }

    @Test
    void allThatIsWrongWithARailwayIsToldAtOnce() {
        RailwayBuilder plan = plan();
        plan.line("BC", "B", "C", 9000, 100).set("blokcs", 2);

        assertThatThrownBy(plan::build)
                .isInstanceOfSatisfying(
                        PerronException.class,
                        wrong -> assertThat(wrong.problems())
                                .satisfiesExactly(
                                        key -> assertThat(key)
                                                .isEqualTo("blokcs: is not a key of a line; did you mean blocks?"),
                                        end -> assertThat(end).startsWith("to: line BC names \"C\"")));
    }

    @Test
    void whatCannotBeDoneIsRefusedWithItsCause() throws IOException {
        Railway railway = plan().build();
        Files.writeString(folder.resolve("notes.txt"), "mine");

        refused(() -> railway.withPolicy("none", line -> 0), "cuts line AB into 0 stretches");
        refused(() -> railway.withPolicy("road", Line::blocks), "give it a name of its own");
        refused(() -> railway.withPolicy("fixed"), "there is no such policy");
        refused(() -> railway.run(folder), "is in use");
        refused(() -> railway.write(folder.resolve("notes.txt")), "is not a name for a scenario file");
        refused(() -> Railway.read(folder.resolve("absent.yaml")), "there is no such file");
        refused(() -> Run.open(folder), "is not a run");
        try (Run run = railway.run(folder.resolve("run"))) {
            refused(() -> run.history("T9"), "has no part \"T9\"");
        }
    }

    private static void refused(Runnable attempt, String cause) {
        assertThatThrownBy(attempt::run).isInstanceOf(PerronException.class).hasMessageContaining(cause);
    }

    private static Event arrival(Run run) {
        return run.history("T2").stream()
                .filter(event -> event.type().equals("train-arrived"))
                .findFirst()
                .orElseThrow();
    }

    private static RailwayBuilder plan() {
        RailwayBuilder plan = Railway.builder("Following");
        plan.station("A", "1", "2");
        plan.station("B", "1", "2");
        plan.line("AB", "A", "B", 9000, 100).set("blocks", 3);
        plan.train("T1", 80, 120).journey("101").stop("A", "08:00").stop("B", "08:07");
        plan.train("T2", 80, 120).journey("103").stop("A", "08:01:30").stop("B", "08:08:30");
        return plan;
    }
}
