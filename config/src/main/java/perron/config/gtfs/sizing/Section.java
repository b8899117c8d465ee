package perron.config.gtfs.sizing;

import java.util.ArrayList;
import java.util.List;
import perron.config.gtfs.assumptions.Assumptions;
import perron.config.gtfs.assumptions.TrackAssumptions;
import perron.config.gtfs.feed.FeedHop;
import perron.config.gtfs.feed.Mode;
import perron.config.gtfs.layout.Link;
import perron.core.railway.id.NodeId;

/** One direction between two neighbouring stations or junctions, with the tracks that it is found to need. */
final class Section {
    /** One track, and the trains that use it, in order. */
    static final class LaidTrack {
        final Section section;
        final List<SectionPassage> passages = new ArrayList<>();

        LaidTrack(Section section) {
            this.section = section;
        }
    }

    final NodeId from;
    final NodeId to;
    /** The link that it is part of; for a stem, the first of the branches that share it. */
    final Link link;
    /** The direction in which it runs along that link. */
    final FeedHop heading;
    /** Whether it lies between a station and the fork beside it. */
    final boolean stem;

    final int lineM;
    /** The length of the line, and of the station or junction at its end. */
    final int lengthM;

    final int speedKmh;
    final Mode mode;
    final TrackAssumptions assumed;
    /** Whether it is one track together with the opposite direction. */
    final boolean single;

    final List<LaidTrack> tracks = new ArrayList<>();

    private final int maxBlocks;

    /** @param links the one that it is part of, or all the branches that share it as their stem */
    Section(NodeId from, NodeId to, FeedHop heading, int lineM, int endM, List<Link> links, Assumptions assumptions) {
        this.from = from;
        this.to = to;
        this.link = links.get(0);
        this.heading = heading;
        this.stem = links.size() > 1;
        this.lineM = lineM;
        this.lengthM = lineM + endM;
        this.speedKmh = links.stream().mapToInt(own -> own.speedKmh).max().orElseThrow();
        this.mode = link.mode;
        this.assumed = assumptions.track(mode);
        this.single = links.stream().allMatch(own -> own.single);
        double shortestM = Math.max(
                assumed.minBlockM(),
                links.stream().mapToInt(own -> own.neededKmh).max().orElseThrow() / 3.6 * mode.blockS);
        this.maxBlocks = Math.max((lineM + assumed.maxBlockM() - 1) / assumed.maxBlockM(), (int) (lineM / shortestM));
        tracks.add(new LaidTrack(this));
    }

    int maxBlocks() {
        return maxBlocks;
    }

    boolean hasWrongLine() {
        return !single && assumed.wrongLineKmh() > 0;
    }

    int trains() {
        return tracks.stream().mapToInt(track -> track.passages.size()).sum();
    }
}
