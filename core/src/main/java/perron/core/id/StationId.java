package perron.core.id;

/** Identifies a station (item 9). */
@Named("station")
public record StationId(String value) implements NodeId {
    @Override
    public String toString() {
        return value;
    }
}
