package perron.core.id;

/** Identifies a junction (item 9). */
@Named("junction")
public record JunctionId(String value) implements NodeId {
    @Override
    public String toString() {
        return value;
    }
}
