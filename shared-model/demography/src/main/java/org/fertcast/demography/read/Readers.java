package org.fertcast.demography.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;

/** Reads HFD's all-country period files, loose or in a folder. */
public final class Readers {
    private static final List<String> KINDS = List.of("asfrRR.txt", "birthsRR.txt", "exposRR.txt");

    private Readers() {}

    /** Throws {@link BadInputException} naming the file, the line and the cause. */
    public static Reading read(List<Source> sources, ReadOptions options) {
        Map<String, Map<String, Surface>> byKind = new HashMap<>();
        List<String> files = new ArrayList<>();
        boolean simulated = false;
        for (Source source : sources) {
            for (String kind : KINDS) {
                boolean folder = Files.isDirectory(source.path());
                Path file = folder ? source.path().resolve(kind) : source.path();
                if (folder ? Files.exists(file) : source.name().endsWith(kind)) {
                    try {
                        List<String> lines = Files.readAllLines(file);
                        simulated |= !lines.isEmpty() && lines.get(0).startsWith("Simulated");
                        byKind.put(kind, surfaces(kind, lines));
                        files.add(kind);
                    } catch (IOException e) {
                        throw new BadInputException(source.name() + " cannot be read.", e);
                    }
                }
            }
        }
        Map<String, Surface> rates = byKind.getOrDefault(KINDS.get(0), Map.of());
        Map<String, Surface> births = byKind.getOrDefault(KINDS.get(1), Map.of());
        Map<String, Surface> exposure = byKind.getOrDefault(KINDS.get(2), Map.of());
        if (rates.isEmpty()) {
            throw new BadInputException("No asfrRR.txt was found.");
        }
        List<Population> populations = new ArrayList<>();
        rates.forEach((code, surface) ->
                populations.add(Population.of(code, new LexisTable(surface, births.get(code), exposure.get(code)))));
        return new Reading(
                new Release(populations), Map.of(), true, simulated, "", files, List.of(), List.of(), List.of());
    }

    private static Map<String, Surface> surfaces(String file, List<String> lines) {
        Pattern blanks = Pattern.compile(" +");
        Map<String, TreeMap<Integer, double[]>> rows = new TreeMap<>();
        for (int i = 3; i < lines.size(); i++) {
            String[] cells = blanks.split(lines.get(i), -1);
            if (cells.length != 4 || (i == lines.size() - 1 && !cells[2].startsWith("55"))) {
                throw new BadInputException(file + ", line " + (i + 1) + ": the file is truncated.");
            }
            double[] row = rows.computeIfAbsent(cells[0], code -> new TreeMap<>())
                    .computeIfAbsent(Integer.parseInt(cells[1]), year -> new double[44]);
            row[Integer.parseInt(cells[2].substring(0, 2)) - 12] =
                    cells[3].equals(".") ? Double.NaN : Double.parseDouble(cells[3]);
        }
        Map<String, Surface> surfaces = new TreeMap<>();
        rows.forEach((code, years) -> surfaces.put(
                code,
                new Surface(
                        years.firstKey(),
                        AgeGroups.single(12, 55),
                        years.values().toArray(double[][]::new))));
        return surfaces;
    }
}
