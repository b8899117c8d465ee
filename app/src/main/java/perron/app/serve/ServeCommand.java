package perron.app.serve;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import perron.app.run.Run;
import perron.app.terminal.Exit;
import perron.app.terminal.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "serve", description = "Show a recorded run in the browser and over HTTP.")
public final class ServeCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "RUN", description = "The run's folder.")
    private Path folder = Path.of("");

    @Option(names = "--port", paramLabel = "N", description = "0 for any that is free. Default: 8080.")
    private int port = 8080;

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() throws InterruptedException {
        try (Server server = new Server(Gate.local(), port);
                Run run = Run.open(folder, output)) {
            server.serve(run, bug -> bug.printStackTrace(output.err()));
            output.line("Serving " + folder + " at " + server.url());
            output.out().flush();
            new CountDownLatch(1).await();
        }
        return Exit.FINE;
    }
}
