package perron.app.run;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import perron.actors.Troupe;
import perron.actors.cluster.Node;
import perron.actors.cluster.NodeAddress;
import perron.actors.cluster.NodeSettings;
import perron.actors.cluster.SpreadTrials;
import perron.actors.cluster.SpreadTroupe;
import perron.config.text.BadInputException;
import perron.core.experiment.TrialRunner;

/** The ways of joining a cluster. They are apart from {@link NodeOptions}, whose methods' types every run loads. */
public record Joining(
        String address,
        List<String> seeds,
        @Nullable Path keystore,
        @Nullable Path truststore,
        Consumer<String> news) {
    /** To work for others. */
    public Node resident(int threads) {
        return Node.resident(settings(threads), news);
    }

    /** @param threads how many of the trials run here at a time */
    public TrialRunner trialRunner(int threads) {
        NodeSettings settings = settings(threads);
        return SpreadTrials.on(() -> Node.guest(settings, news));
    }

    /** It joins in the background. */
    Troupe troupe() {
        return SpreadTroupe.on(Node.guest(settings(Runtime.getRuntime().availableProcessors()), news));
    }

    private NodeSettings settings(int threads) {
        return new NodeSettings(
                parse("--node-address", address),
                seeds.stream().map(seed -> parse("--join", seed)).toList(),
                keystore,
                truststore,
                threads);
    }

    private static NodeAddress parse(String option, String text) {
        try {
            return NodeAddress.parse(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("", option + ": " + e.getMessage(), "");
        }
    }
}
