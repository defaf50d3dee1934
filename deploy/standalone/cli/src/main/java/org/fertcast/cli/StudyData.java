package org.fertcast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.study.Study;

/**
 * Reads the data files on which a paper's tables are reproduced. The files may use one code for different places: ES is
 * Spain at Eurostat, and El Salvador in the International Data Base. Files that contradict each other are therefore
 * read one by one.
 */
final class StudyData {
    private StudyData() {}

    static Release read(Study study, List<Path> paths, ReadOptions options, Messages messages) {
        List<Reading> readings = readings(paths, options);
        readings.forEach(messages::about);
        if (readings.size() > 1) {
            messages.say("Note: the sources contradict each other, and were read one by one. Where they share a code,"
                    + " the population with more age groups keeps it, and the other's gets a number.");
        }
        Map<String, Population> byCode = new TreeMap<>();
        readings.stream()
                .map(Reading::release)
                .map(release -> study.takesTfrsAlone() ? DerivedPopulations.addTo(release) : release)
                .flatMap(release -> release.populations().stream())
                .sorted(Comparator.comparingInt(
                        population -> -population.rates().ages().count()))
                .forEachOrdered(one -> {
                    String code = one.code();
                    for (int number = 2; byCode.containsKey(code); number++) {
                        code = one.code() + " (" + number + ")";
                    }
                    byCode.put(
                            code,
                            new Population(
                                    code, one.name(), one.definition(), one.period(), one.cohort(), one.orders()));
                });
        if (byCode.isEmpty()) {
            throw new BadInputException(
                    "The study " + study.id() + " needs rates by age, and the data hold only totals.");
        }
        return new Release(List.copyOf(byCode.values()));
    }

    /**
     * Reads the paths together or, if that fails, each file or folder separately. If that fails too, the error of the
     * joint reading is thrown.
     */
    private static List<Reading> readings(List<Path> paths, ReadOptions options) {
        try {
            return List.of(Readers.read(paths.stream().map(Source::of).toList(), options));
        } catch (BadInputException whole) {
            List<Path> parts = paths.size() > 1 ? paths : files(paths.get(0));
            if (parts.size() < 2) {
                throw whole;
            }
            try {
                return parts.stream()
                        .flatMap(part -> readings(List.of(part), options).stream())
                        .toList();
            } catch (BadInputException part) {
                whole.addSuppressed(part);
                throw whole;
            }
        }
    }

    private static List<Path> files(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isRegularFile)
                    .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(folder + " cannot be read: " + e.getMessage(), e);
        }
    }
}
