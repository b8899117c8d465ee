package perron.core.interlocking;

import perron.core.id.TrainId;
import perron.core.net.Track;

/** A train's hold on a track, or its wish for one. */
public record Hold(TrainId train, Track track) {}
