package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.output.OutputFilter;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.CtMember;
import javassist.Modifier;
import javassist.NotFoundException;
import org.fertcast.demography.data.Release;
import org.fertcast.events.Event;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Checks with japicmp that a program written against a released library and its events still compiles and links. A type
 * or member is exempt only if that version marked it, an enclosing type or its package {@code @Internal}.
 */
class JavaApiTest {
    private static final String INTERNAL = "org.fertcast.demography.core.Internal";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource
    void everyReleasedTypeAndMemberIsStillThere(Released version) throws IOException, URISyntaxException {
        Path released = ReleasedBuild.folder(version).resolve("shared-model");
        List<Path> before = List.of(
                released.resolve("demography/target/fertcast-demography-1.0.0-SNAPSHOT.jar"),
                released.resolve("events/target/fertcast-events-1.0.0-SNAPSHOT.jar"));
        List<Path> now = List.of(jarOf(Release.class), jarOf(Event.class));

        List<JApiClass> types = compare(before, now).stream()
                .filter(type ->
                        type.getOldClass().filter(JavaApiTest::isReleased).isPresent())
                .toList();

        assertThat(types.size()).as("released types that were compared").isEqualTo(version.types());
        assertThat(types.stream().flatMap(JavaApiTest::breaks)).isEmpty();
    }

    /**
     * Returns whether users could rely on a type of a released version. The types nested in an interface are always
     * public, but a program can name them only if the interface is public too.
     */
    private static boolean isReleased(CtClass type) {
        try {
            for (CtClass outer = type; outer != null; outer = outer.getDeclaringClass()) {
                boolean visible = Modifier.isPublic(outer.getModifiers()) || Modifier.isProtected(outer.getModifiers());
                if (!visible || outer.hasAnnotation(INTERNAL)) {
                    return false;
                }
            }
        } catch (NotFoundException e) {
            throw new IllegalStateException(e);
        }
        CtClass packageInfo = type.getClassPool().getOrNull(type.getPackageName() + ".package-info");
        return packageInfo == null || !packageInfo.hasAnnotation(INTERNAL);
    }

    private static boolean wasInternal(Optional<? extends CtMember> released) {
        return released.filter(member -> member.hasAnnotation(INTERNAL)).isPresent();
    }

    private static List<JApiClass> compare(List<Path> before, List<Path> now) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(classPath(before));
        options.setNewClassPath(classPath(now));
        List<JApiClass> types = new JarArchiveComparator(options).compare(archives(before), archives(now));
        Options shown = Options.newDefault();
        shown.setAccessModifier(AccessModifier.PROTECTED);
        new OutputFilter(shown).filter(types);
        return types;
    }

    private static Stream<String> breaks(JApiClass type) {
        String name = type.getFullyQualifiedName();
        return Stream.of(
                        breaks(name, type),
                        breaks(name + " extends", type.getSuperclass()),
                        type.getInterfaces().stream()
                                .flatMap(one -> breaks(name + " " + one.getFullyQualifiedName(), one)),
                        type.getConstructors().stream()
                                .filter(one -> !wasInternal(one.getOldConstructor()))
                                .flatMap(one -> breaks(name + " constructor", one)),
                        type.getMethods().stream()
                                .filter(one -> !wasInternal(one.getOldMethod()))
                                .flatMap(one -> breaks(name + "." + one.getName() + "()", one)),
                        type.getFields().stream()
                                .filter(one -> !wasInternal(one.getOldFieldOptional()))
                                .flatMap(one -> breaks(name + "." + one.getName(), one)))
                .flatMap(found -> found);
    }

    private static Stream<String> breaks(String name, JApiCompatibility element) {
        return element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .map(change -> name + ": " + change.getType());
    }

    private static List<JApiCmpArchive> archives(List<Path> jars) {
        return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "1")).toList();
    }

    /** Returns a class path of the given jars, followed by the third-party libraries that these tests run with. */
    private static List<String> classPath(List<Path> jars) {
        List<String> path = new ArrayList<>(jars.stream().map(Path::toString).toList());
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry ->
                        entry.endsWith(".jar") && !new File(entry).getName().startsWith("fertcast-"))
                .forEach(path::add);
        return path;
    }

    /** Returns the jar that holds a class. A folder of classes, as in an IDE, is packed first, since japicmp needs jars. */
    private Path jarOf(Class<?> type) throws URISyntaxException {
        Path source =
                Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (!Files.isDirectory(source)) {
            return source;
        }
        Path jar = folder.resolve(type.getSimpleName() + ".jar");
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", jar.toString(), "-C", source.toString(), "."))
                .isZero();
        return jar;
    }
}
