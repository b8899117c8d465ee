package perron.core.channel;

/** What one part tells another (item 70). Each is an immutable record. */
public sealed interface Message permits Message.Closing, CouplingMessage, DispatchMessage, TrackMessage, TravelMessage {
    /** Nothing more is due and nothing is in flight. Each train and traveller that has not finished hears this once. */
    record Closing() implements Message {}
}
