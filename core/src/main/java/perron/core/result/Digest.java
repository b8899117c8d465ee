package perron.core.result;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import perron.core.history.Memory;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.time.Time;

/** A SHA-256 chain over the {@link Meaning} of a run's events, a link a second. */
public final class Digest implements Observer {
    private final Meaning meaning = new Meaning();
    private final MessageDigest sha;
    private byte[] link = new byte[32];

    public Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        meaning.number(time.seconds());
        for (Recorded recorded : events) {
            meaning.text(recorded.part().value());
            meaning.record(recorded.event());
        }
        sha.update(link);
        meaning.drainTo(sha);
        link = sha.digest();
    }

    public void keep(Memory memory) {
        link = HexFormat.of().parseHex(memory.keep(String.class, hex()));
    }

    public String hex() {
        return HexFormat.of().formatHex(link);
    }
}
