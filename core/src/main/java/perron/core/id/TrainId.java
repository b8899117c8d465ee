package perron.core.id;

/** Identifies a train (item 9). */
@Named("train")
public record TrainId(String value) implements PartId {
    @Override
    public String toString() {
        return value;
    }
}
