package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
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
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;
import org.fertcast.demography.data.Release;
import org.fertcast.events.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program written against the released library and events still compiles and links, as japicmp judges it. */
class JavaApiTest {
    private static final int RELEASED_TYPES = 142;

    @TempDir
    private Path folder;

    @Test
    void everyReleasedTypeAndMemberIsStillThere() throws IOException, URISyntaxException {
        Path released = ReleasedBuild.folder().resolve("shared-model");
        List<Path> before = List.of(
                released.resolve("demography/target/fertcast-demography-1.0.0-SNAPSHOT.jar"),
                released.resolve("events/target/fertcast-events-1.0.0-SNAPSHOT.jar"));
        List<Path> now = List.of(jarOf(Release.class), jarOf(Event.class));

        List<JApiClass> types = compare(before, now);

        assertThat(types)
                .filteredOn(type -> type.getChangeStatus() != JApiChangeStatus.NEW)
                .as("released types that were compared")
                .hasSizeGreaterThanOrEqualTo(RELEASED_TYPES);
        // An interface's nested types are always public, but no program can name them unless the interface is public
        // too.

        assertThat(types.stream().filter(JavaApiTest::isReachable).flatMap(JavaApiTest::breaks))
                .isEmpty();
    }

    private static boolean isReachable(JApiClass type) {
        try {
            for (CtClass outer = type.getOldClass().orElse(null); outer != null; outer = outer.getDeclaringClass()) {
                if (!Modifier.isPublic(outer.getModifiers()) && !Modifier.isProtected(outer.getModifiers())) {
                    return false;
                }
            }
            return true;
        } catch (NotFoundException e) {
            throw new IllegalStateException(e);
        }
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
                        type.getConstructors().stream().flatMap(one -> breaks(name + " constructor", one)),
                        type.getMethods().stream().flatMap(one -> breaks(name + "." + one.getName() + "()", one)),
                        type.getFields().stream().flatMap(one -> breaks(name + "." + one.getName(), one)))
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

    /** The jars, and then the other projects' libraries that these tests run with. */
    private static List<String> classPath(List<Path> jars) {
        List<String> path = new ArrayList<>(jars.stream().map(Path::toString).toList());
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry ->
                        entry.endsWith(".jar") && !new File(entry).getName().startsWith("fertcast-"))
                .forEach(path::add);
        return path;
    }

    /** japicmp reads jars only, and an IDE runs the tests on folders of classes. */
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
