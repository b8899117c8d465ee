package perron.config.gtfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import perron.config.scenario.ScenarioFile;
import perron.config.scenario.ScenarioWriter;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.LineId;
import perron.core.railway.net.Line;
import perron.core.railway.net.Signalling;
import perron.core.railway.time.Span;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Train;

/** What is assumed of signals, speeds and trains, and the file that says otherwise. */
class AssumptionsTest {
    @TempDir
    Path folder;

    private MiniFeed feed;

    @BeforeEach
    void twoRoutes() {
        feed = new MiniFeed(folder)
                .rows("routes", "I,N,IC 5,2")
                .line(20, "A", "B", "C")
                .trip("local", "A 08:00, B 08:15, C 08:35")
                .trip("fast", "I,all,,", "C 09:00, A 09:25");
    }

    @Test
    void aStretchHasOneSpeedAndNoLongBlock() {
        List<Line> lines = feed.read().scenario().lines();
        assertThat(lines).map(Line::speedKmh).containsOnly(115.0);
        assertThat(lines)
                .flatMap(line -> line.stretches(line.blocks(), line.from()))
                .allMatch(block -> block.lengthM() <= 4000);
        assertThat(lines).map(Line::signalling).containsOnly(new Signalling(6, 3, 100));
    }

    @Test
    void aQueueLeavesAtTheHeadwayThatIsAssumed() {
        feed.every("t", "R,all,,", "10:00", 10, 4, 14, "A", "B");
        Fault closure = new Fault.LineClosure(
                "F", new Span(Time.of("09:50"), Time.of("11:00")), List.of(new LineId("A-B"), new LineId("B-A")));
        for (int headwayS : List.of(120, 240)) {
            Map<String, List<Integer>> delays = feed.assuming("headway_s: " + headwayS + "\nmax_block_m: 10000")
                    .delays(closure);
            assertThat(delays.get("t3").get(0) + 600 - delays.get("t2").get(0)).isBetween(headwayS - 10, headwayS + 15);
        }
    }

    @Test
    void prioritiesFollowTheKindOfService() {
        feed.rows("routes", "H,N,Arrow,101")
                .trip("arrow", "H,all,,", "A 12:00, C 12:20")
                .edit(text ->
                        text.replace("local,R,all,,", "local,R,all,own,").replace("fast,I,all,,", "fast,I,all,other,"));
        assertThat(feed.read().scenario().trains()).map(Train::priority).containsExactly(0, 2, 3);
        assertThat(feed.assuming("priorities: {high_speed: 9}\nroutes: [{route: Red, priority: -1}]")
                        .scenario()
                        .trains())
                .map(Train::priority)
                .containsExactly(-1, 2, 9);
    }

    @Test
    void aRouteOverridesItsModeAndAModeTheTop() throws IOException {
        Imported net = feed.assuming("""
                dwell_s: 45
                setup_s: 1
                wrong_line_kmh: 0
                rail: {setup_s: 12, max_block_m: 1500, stock: regional-emu}
                routes:
                  - {route: ic 5, dwell_s: 90, stock: {length_m: 300, speed_kmh: 200, mass_t: 500, power_kw: 6000, tractive_effort_kn: 300}}
                """);
        assertThat(net.scenario().trains())
                .map(train -> train.stock().lengthM() + " m " + train.stock().dwellS() + " s")
                .containsExactly("75 m 45 s", "300 m 90 s");
        assertThat(net.scenario().trains()).allMatch(train -> train.stock().traction() != null);
        assertThat(net.station("B").lengthM()).isEqualTo(310);
        assertThat(net.scenario().lines())
                .allMatch(line -> line.oneWay() && line.signalling().setupS() == 12 && line.blocks() >= 14);
        assertThat(String.join("\n", net.account().assumed()))
                .contains(
                        "max_block_m 1500, setup_s 12", "rail: stock regional-emu (75 m", "route ic 5:", "dwell_s 90");
        assertThat(net.worstDelay()).isZero();
        Path file = folder.resolve("plan.yaml");
        ScenarioWriter.write(net.scenario(), file);
        assertThat(ScenarioFile.read(file, warning -> {}).scenario()).isEqualTo(net.scenario());
    }

    @Test
    void everyMistakeIsReportedWithItsLine() {
        assertThatThrownBy(() -> feed.assuming("""
                        headway: 90
                        rail: {max_block_m: 3}
                        routes:
                          - {route: Rde}
                          - {route: Red, stock: intercty}
                        """))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        bad -> assertThat(bad.problems())
                                .map(InputProblem::line)
                                .containsExactlyInAnyOrder(1, 2, 4, 5))
                .hasMessageContaining("headway_s")
                .hasMessageContaining("did you mean Red");
    }
}
