package perron.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import perron.app.Released;

class SignaturesTest {
    private static final Pattern TYPE = Pattern.compile("\\b([a-z]\\w*\\.)+[A-Z]\\w*");

    @Test
    void theApiIsAsItWasReleased() throws IOException {
        Released.holds("java-api.txt", signatures());
    }

    @Test
    void itExposesOnlyItsOwnTypesAndJavas() {
        assertThat(TYPE.matcher(String.join("\n", signatures())).results().map(MatchResult::group))
                .contains("perron.api.Railway", "java.nio.file.Path")
                .allMatch(type -> type.startsWith("perron.api.") || type.startsWith("java."));
    }

    private static List<String> signatures() {
        List<String> lines = new ArrayList<>();
        for (JavaClass found : new ClassFileImporter().importPackages("perron.api")) {
            Class<?> type = found.reflect();
            if (visible(type.getModifiers())) {
                List<String> supertypes = Stream.concat(
                                Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                        .map(Type::getTypeName)
                        .toList();
                lines.add(type.toGenericString() + " " + supertypes);
                Stream.<Executable>concat(
                                Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                        .filter(member -> visible(member.getModifiers()))
                        .map(Executable::toGenericString)
                        .forEach(lines::add);
                Stream.of(type.getDeclaredFields())
                        .filter(field -> visible(field.getModifiers()))
                        .map(Field::toGenericString)
                        .forEach(lines::add);
            }
        }
        return lines;
    }

    private static boolean visible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
