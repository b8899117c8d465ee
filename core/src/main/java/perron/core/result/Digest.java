package perron.core.result;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import perron.core.history.Event;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.history.Shape;
import perron.core.time.Time;

/**
 * A SHA-256 chain over what a run's events mean, a link a second. Fields go in under their names and in the order of
 * those, and empty ones are left out, so neither storage nor a field that a later release adds changes it.
 */
public final class Digest implements Observer {
    private static final Shape EVENT = Shape.of(Event.class);

    /** A record's fields in the order of their names. */
    private static final ClassValue<Shape.Field[]> FIELDS = new ClassValue<>() {
        @Override
        protected Shape.Field[] computeValue(Class<?> record) {
            return Shape.Fields.of(record).fields().stream()
                    .sorted(Comparator.comparing(Shape.Field::name))
                    .toArray(Shape.Field[]::new);
        }
    };

    private final MessageDigest sha;
    private byte[] link = new byte[32];
    private byte[] bytes = new byte[1 << 12];
    private int length;

    public Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        length = 0;
        number(time.seconds());
        for (Recorded recorded : events) {
            text(recorded.part().value());
            value(EVENT, recorded.event());
        }
        sha.update(link);
        sha.update(bytes, 0, length);
        link = sha.digest();
    }

    public String hex() {
        return HexFormat.of().formatHex(link);
    }

    private void value(Shape shape, Object value) {
        if (shape instanceof Shape.Text text) {
            text(text.write().apply(value));
        } else if (shape instanceof Shape.Scalar scalar) {
            number(
                    switch (scalar) {
                        case BOOLEAN -> (Boolean) value ? 1 : 0;
                        case INT, LONG -> ((Number) value).longValue();
                        case DOUBLE -> Double.doubleToLongBits((Double) value);
                        case TIME -> ((Time) value).seconds();
                    });
        } else if (shape instanceof Shape.Items items) {
            each((Collection<?>) value, item -> value(items.item(), item));
        } else if (shape instanceof Shape.Entries entries) {
            each(((Map<?, ?>) value).entrySet(), entry -> {
                value(entries.key(), entry.getKey());
                value(entries.value(), entry.getValue());
            });
        } else {
            record(value);
        }
    }

    private void record(Object record) {
        text(Shape.Fields.of(record.getClass()).name());
        for (Shape.Field field : FIELDS.get(record.getClass())) {
            Object value = field.in(record);
            if (value != null && !isEmpty(field, value)) {
                text(field.name());
                value(field.shape(), value);
            }
        }
        text("");
    }

    private static boolean isEmpty(Shape.Field field, Object value) {
        if (field.source().getType().isPrimitive()) {
            return value instanceof Number number ? number.doubleValue() == 0 : value.equals(false);
        }
        return field.shape() instanceof Shape.Items
                ? ((Collection<?>) value).isEmpty()
                : field.shape() instanceof Shape.Entries && ((Map<?, ?>) value).isEmpty();
    }

    /** The order of a list has meaning; the members of a set go in by the order of their bytes. */
    private <T> void each(Collection<T> items, Consumer<T> write) {
        number(items.size());
        if (items instanceof List) {
            items.forEach(write);
            return;
        }
        int start = length;
        List<byte[]> members = new ArrayList<>();
        for (T item : items) {
            write.accept(item);
            members.add(Arrays.copyOfRange(bytes, start, length));
            length = start;
        }
        members.sort(Arrays::compare);
        for (byte[] member : members) {
            reserve(member.length);
            System.arraycopy(member, 0, bytes, length, member.length);
            length += member.length;
        }
    }

    private void text(String text) {
        number(text.length());
        reserve(3 * text.length());
        for (int i = 0; i < text.length(); i++) {
            put(text.charAt(i));
        }
    }

    private void number(long number) {
        reserve(10);
        put(number);
    }

    /** Seven bits a byte, the high bit saying that more follow. */
    private void put(long number) {
        long rest = number;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[length++] = (byte) (rest | 0x80);
        }
        bytes[length++] = (byte) rest;
    }

    private void reserve(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + more));
        }
    }
}
