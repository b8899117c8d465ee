package perron.core.itinerary;

import perron.core.net.Track;

/** The track that a train takes for one step of its itinerary, and how far its head runs on it. */
public record Piece(Mark mark, Track track, int lengthM) {}
