package perron.core.result;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import perron.core.history.Shape;
import perron.core.net.Track;
import perron.core.time.Time;

/**
 * What events mean, as bytes for the {@link Digest}. Fields go in under their names and in the order of those, and
 * empty ones are left out, so neither storage nor a field that a later release adds changes them.
 */
final class Meaning {
    /** A record's name and its fields in the order of theirs, with the names as bytes already. */
    private static final class Layout {
        final byte[] name;
        final Shape.Field[] fields;
        final byte[][] names;

        Layout(Class<?> record) {
            Shape.Fields shape = Shape.Fields.of(record);
            this.name = bytesOf(shape.name());
            this.fields = shape.fields().stream()
                    .sorted(Comparator.comparing(Shape.Field::name))
                    .toArray(Shape.Field[]::new);
            this.names = Stream.of(fields).map(field -> bytesOf(field.name())).toArray(byte[][]::new);
        }
    }

    private final IdentityHashMap<Class<?>, Layout> layouts = new IdentityHashMap<>();
    /** Nearly every event names a track, and a net has few. */
    private final Map<Track, byte[]> tracks = new HashMap<>();

    private byte[] bytes = new byte[64];
    private int length;

    /** Hands over what has been written, and begins afresh. */
    void drainTo(MessageDigest hash) {
        hash.update(bytes, 0, length);
        length = 0;
    }

    void record(Object record) {
        Layout layout = layouts.get(record.getClass());
        if (layout == null) {
            layout = new Layout(record.getClass());
            layouts.put(record.getClass(), layout);
        }
        put(layout.name);
        for (int i = 0; i < layout.fields.length; i++) {
            field(layout.names[i], layout.fields[i], record);
        }
        number(0);
    }

    void text(String text) {
        number(text.length());
        reserve(3 * text.length());
        for (int i = 0; i < text.length(); i++) {
            put(text.charAt(i));
        }
    }

    void number(long number) {
        reserve(10);
        put(number);
    }

    private void field(byte[] name, Shape.Field field, Object record) {
        if (field.isWhole()) {
            long number = field.wholeIn(record);
            if (number != 0) {
                put(name);
                number(number);
            }
            return;
        }
        Object value = field.in(record);
        if (value != null && !isEmpty(field, value)) {
            put(name);
            value(field.shape(), value);
        }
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
        } else if (value instanceof Track.Stretch || value instanceof Track.Berth) {
            track((Track) value);
        } else {
            record(value);
        }
    }

    private void track(Track track) {
        byte[] known = tracks.get(track);
        if (known == null) {
            int start = length;
            record(track);
            tracks.put(track, Arrays.copyOfRange(bytes, start, length));
        } else {
            put(known);
        }
    }

    private static boolean isEmpty(Shape.Field field, Object value) {
        if (field.shape() instanceof Shape.Scalar && field.source().getType().isPrimitive()) {
            return value instanceof Number number ? number.doubleValue() == 0 : value.equals(false);
        }
        return field.shape() instanceof Shape.Items
                ? ((Collection<?>) value).isEmpty()
                : field.shape() instanceof Shape.Entries && ((Map<?, ?>) value).isEmpty();
    }

    /** The order of a list has meaning; the members of a set go in by the order of their bytes. */
    private <T> void each(Collection<T> items, Consumer<T> write) {
        number(items.size());
        if (items instanceof List<T> list) {
            for (int i = 0; i < list.size(); i++) {
                write.accept(list.get(i));
            }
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
        members.forEach(this::put);
    }

    private static byte[] bytesOf(String text) {
        Meaning meaning = new Meaning();
        meaning.text(text);
        return Arrays.copyOf(meaning.bytes, meaning.length);
    }

    private void put(byte[] more) {
        reserve(more.length);
        System.arraycopy(more, 0, bytes, length, more.length);
        length += more.length;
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
