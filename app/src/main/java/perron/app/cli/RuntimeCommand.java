package perron.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import perron.app.cli.options.OutputOptions;
import perron.app.terminal.Exit;
import perron.config.railtoolkit.RollingStockFile;
import perron.config.railtoolkit.RunningPathFile;
import perron.config.text.BadInputException;
import perron.core.railway.motion.Motion;
import perron.core.railway.movement.Dynamics;
import perron.core.railway.movement.Kinematics;
import perron.core.railway.movement.RunToStop;
import perron.core.railway.movement.WheelEnergy;
import perron.core.railway.text.Words;
import perron.core.railway.timetable.Stock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "runtime",
        description = "Give a train's least running time over a path, from rest to rest, and its energy.",
        footer = {
            "",
            "Both files are railtoolkit's, in YAML or JSON. The train is fully loaded. The",
            "energy is that at the wheel, with nothing won back by braking.",
            "",
            "Example:",
            "  perron runtime --train config/examples/railtoolkit/railcar.yaml \\",
            "    --path config/examples/railtoolkit/valley.yaml"
        })
final class RuntimeCommand implements Callable<Integer> {
    /** @param seconds null if that part of the train never gets there, as is {@code speedKmh} */
    private record Passing(
            String name,
            double positionM,
            @Nullable Double seconds,
            @Nullable Double speedKmh) {}

    /** @param massAssumed whether the file gives only rates, so that the energy rests on an assumed mass */
    private record Result(
            @Nullable String train,
            String path,
            double lengthM,
            double seconds,
            double wheelKwh,
            boolean massAssumed,
            double topSpeedKmh,
            List<Passing> points) {}

    @Option(names = "--train", paramLabel = "FILE", required = true, description = "A rolling-stock file.")
    private Path trainFile = Path.of("");

    @Option(names = "--path", paramLabel = "FILE", required = true, description = "A running-path file.")
    private Path pathFile = Path.of("");

    @Option(names = "--train-id", paramLabel = "ID", description = "Which of the file's trains. Default: the first.")
    private @Nullable String trainId;

    @Option(names = "--path-id", paramLabel = "ID", description = "Which of the file's paths. Default: the first.")
    private @Nullable String pathId;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        Stock stock = RollingStockFile.read(trainFile, trainId, output::warn);
        RunningPathFile path = RunningPathFile.read(pathFile, pathId, output::warn);
        Motion motion = flatOut(stock, path);
        Result result = new Result(
                stock.type(),
                path.name(),
                (path.endMm() - path.startMm()) / 1000.0,
                seconds(motion.end()),
                Math.round(1000 * (new WheelEnergy(stock).joules(motion, path.endMm()) / WheelEnergy.JOULES_PER_KWH))
                        / 1000.0,
                stock.traction() == null,
                motion.knots().stream().mapToDouble(RuntimeCommand::kmh).max().orElseThrow(),
                passings(stock, path, motion));
        if (output.wantsJson()) {
            output.json(result);
        } else {
            print(result);
        }
        return Exit.FINE;
    }

    private static Motion flatOut(Stock stock, RunningPathFile path) {
        RunToStop run = Dynamics.of(stock)
                .run(new Motion.Knot(0, path.startMm(), 0), path.endMm(), path.profile(stock.lengthM()));
        Motion.Slope stall = run.stall();
        if (stall != null) {
            throw new BadInputException(path.problemAt(
                    stall.mm(),
                    "the train cannot climb the " + Words.decimal(stall.permille()) + " per mille here, and stalls at "
                            + Words.number(stall.mm() / 1000) + " m",
                    "give it more tractive effort or less mass"));
        }
        return run.flatOut();
    }

    private static List<Passing> passings(Stock stock, RunningPathFile path, Motion motion) {
        List<Passing> passings = new ArrayList<>();
        for (RunningPathFile.Point point : path.points()) {
            Motion.Knot at =
                    Kinematics.passing(motion, point.mm() + Math.round(point.behindHead() * stock.lengthM() * 1000));
            passings.add(
                    at == null
                            ? new Passing(point.name(), point.mm() / 1000.0, null, null)
                            : new Passing(point.name(), point.mm() / 1000.0, seconds(at), kmh(at)));
        }
        return passings;
    }

    private static double seconds(Motion.Knot knot) {
        return Math.round(knot.ms() / 10.0) / 100.0;
    }

    private static double kmh(Motion.Knot knot) {
        return Math.round(knot.speed() * 0.036) / 10.0;
    }

    private void print(Result result) {
        output.line(result.train + " over " + result.path + ", " + Words.km(Math.round(result.lengthM)));
        output.line("");
        output.section(
                "Time",
                List.of(Words.decimal(result.seconds) + " s (" + Words.duration(Math.round(result.seconds)) + ")"));
        output.section(
                "Energy",
                List.of(Words.decimal(result.wheelKwh) + " kWh at the wheel"
                        + (result.massAssumed
                                ? ", for an assumed " + WheelEnergy.ASSUMED_T_PER_M + " t a metre"
                                : "")));
        output.section("Top speed", List.of(Words.decimal(result.topSpeedKmh) + " km/h"));
        output.section(
                "Points", result.points.stream().map(RuntimeCommand::text).toList());
    }

    private static String text(Passing point) {
        return point.seconds == null
                ? String.format(Locale.ROOT, "%8.0f m  %22s  %s", point.positionM, "not passed", point.name)
                : String.format(
                        Locale.ROOT,
                        "%8.0f m  %8.1f s %6.1f km/h  %s",
                        point.positionM,
                        point.seconds,
                        point.speedKmh,
                        point.name);
    }
}
