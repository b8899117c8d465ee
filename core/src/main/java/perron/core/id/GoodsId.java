package perron.core.id;

/** Identifies a consignment of goods (item 9). */
public record GoodsId(String value) implements TravellerId {
    @Override
    public String toString() {
        return value;
    }
}
