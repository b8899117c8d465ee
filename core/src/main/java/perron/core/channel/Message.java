package perron.core.channel;

import perron.core.history.Shape;

/** What one part tells another (item 70). Each is an immutable record. */
public sealed interface Message extends Shape.Unstored
        permits Message.Closing, CouplingMessage, DispatchMessage, TrackMessage, TravelMessage {
    /** Nothing more is due and nothing is in flight. Each train and traveller that has not finished hears this once. */
    record Closing() implements Message {}
}
