package perron.core.id;

/** Identifies a line (item 9). */
@Named("line")
public record LineId(String value) implements PlaceId {
    @Override
    public String toString() {
        return value;
    }
}
