package perron.core.behaviour.station;

import java.util.List;
import perron.core.behaviour.interlocking.TrackState;
import perron.core.behaviour.passenger.ConcourseState;
import perron.core.railway.id.LineId;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Station;
import perron.core.railway.net.Track;

/** The state of a station (item 41). */
public record StationState(TrackState tracks, ConcourseState concourse) {
    /** The lines by which trains may now enter: those that end here and connect to a free track. */
    public List<LineId> entries(RailNet net, Station station) {
        return net.linesAt(station.id()).stream()
                .filter(line -> line.mayEnterAt(line.otherEnd(station.id())))
                .map(Line::id)
                .filter(line -> station.tracks().stream()
                        .anyMatch(track -> station.connects(track, line) && !isHeld(station, track)))
                .toList();
    }

    /** The lines by which trains may now leave: those that start here and connect to a track that a train holds. */
    public List<LineId> exits(RailNet net, Station station) {
        return net.linesAt(station.id()).stream()
                .filter(line -> line.mayEnterAt(station.id()))
                .map(Line::id)
                .filter(line -> station.tracks().stream()
                        .anyMatch(track -> station.connects(track, line) && isHeld(station, track)))
                .toList();
    }

    private boolean isHeld(Station station, Platform track) {
        Track berth = new Track.Berth(station.id(), track.id());
        return tracks.holds().stream().anyMatch(hold -> hold.track().equals(berth));
    }
}
