package perron.config.gtfs;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What an import found in the feed, and what it did about what was missing or wrong: a sentence an entry. */
public record Account(List<String> read, List<String> assumed, List<String> mended, List<String> dropped) {
    public Account {
        read = List.copyOf(read);
        assumed = List.copyOf(assumed);
        mended = List.copyOf(mended);
        dropped = List.copyOf(dropped);
    }

    /** The account for a terminal, under its four headings. */
    public List<String> lines() {
        return Stream.of(
                        under("Read", read),
                        under("Assumed", assumed),
                        under("Mended", mended),
                        under("Dropped", dropped))
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<String> under(String heading, List<String> entries) {
        if (entries.isEmpty()) {
            return Stream.of(heading + ": nothing");
        }
        // Entries quote the feed, which must not be able to drive the terminal.
        return Stream.concat(
                Stream.of(heading), entries.stream().map(entry -> "  " + entry.replaceAll("\\p{Cc}", " ")));
    }
}
