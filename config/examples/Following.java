import java.nio.file.Path;
import perron.api.Event;
import perron.api.Policy;
import perron.api.Railway;
import perron.api.RailwayBuilder;
import perron.api.Run;

/** Two trains leave three minutes apart. Would signals every 1,500 m keep the second on time? */
public class Following {
    public static void main(String[] args) {
        RailwayBuilder plan = Railway.builder("Following");
        plan.station("A", "1", "2");
        plan.station("B", "1", "2");
        plan.line("AB", "A", "B", 9000, 100);
        plan.train("T1", 80, 120).journey("101").stop("A", "08:00").stop("B", "08:07");
        plan.train("T2", 80, 120).journey("103").stop("A", "08:03").stop("B", "08:10");

        Policy shortBlocks = line -> Math.max(1, line.lengthM() / 1500);
        Railway railway = plan.build().withPolicy("short-blocks", shortBlocks);

        try (Run run = railway.run(Path.of(args[0]))) {
            for (Event event : run.history("T2")) {
                if (!event.isStep()) {
                    System.out.println(event);
                }
            }
        }
    }
}
