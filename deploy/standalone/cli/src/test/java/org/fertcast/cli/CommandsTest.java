package org.fertcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    private static final Release RELEASE = SimulatedData.release(3, 25, 1);
    private static final Population FIRST = RELEASE.populations().get(0);
    private static final int LAST = FIRST.lastYear();

    @TempDir
    static Path data;

    @BeforeAll
    static void writeData() {
        SimulatedData.write(RELEASE, data);
    }

    @Test
    void readPrintsTheChosenCellsAndSaysThatTheyAreSimulated() {
        Outcome read = run("read --year " + LAST + " --ages 30-31");
        assertThat(read.header()).isEqualTo("population,year,age,width,rate,births,exposure");
        assertThat(read.column("age")).containsExactly("30", "31");
        assertThat(Double.parseDouble(read.column("rate").get(0)))
                .isCloseTo(FIRST.rates().atAge(LAST, 30), within(1e-5));
        assertThat(read.err()).contains("simulated");
    }

    @Test
    void fitPrintsParametersOrRates() {
        String fit = "fit --model quadratic-spline --ages 15-49 --year " + LAST;
        assertThat(run(fit).column("name")).contains("R", "alpha", "P", "H", "D", "S", "rmse", "relative_error");
        assertThat(run(fit + " --rates").column("age")).hasSize(35).startsWith("15");
    }

    @Test
    void aFrozenForecastRepeatsTheSumOfTheChosenAges() {
        Outcome forecast = run("forecast --method rw --measure tfr --ages 20-29 --horizon 2");
        double sum = IntStream.rangeClosed(20, 29)
                .mapToDouble(age -> FIRST.rates().atAge(LAST, age))
                .sum();
        assertThat(forecast.header())
                .isEqualTo("population,method,origin,measure,year,age,point,lo95,lo90,lo80,lo50,hi50,hi80,hi90,hi95");
        assertThat(forecast.column("year")).containsExactly("" + (LAST + 1), "" + (LAST + 2));
        assertThat(Double.parseDouble(forecast.column("point").get(1))).isCloseTo(sum, within(1e-4));
    }

    @Test
    void choosingAPopulationDoesNotChangeThePool() {
        Outcome all = Outcome.of("forecast", data, "--method", "freeze-slope", "--measure", "tfr");
        assertThat(all.out())
                .startsWith(run("forecast --method freeze-slope --measure tfr").out());
    }

    @Test
    void borrowedPopulationsJoinThePoolAndAreNotPrinted(@TempDir Path own) {
        SimulatedData.write(new Release(List.of(FIRST)), own);
        String pooled = run("forecast --method freeze-slope --measure tfr").out();
        assertThat(Outcome.of("forecast", own, "--method=freeze-slope", "--measure=tfr", "--borrow", data)
                        .out())
                .isEqualTo(pooled);
        assertThat(Outcome.of("forecast", own, "--method=freeze-slope", "--measure=tfr")
                        .out())
                .isNotEqualTo(pooled);
    }

    @Test
    void fittingYearsMoveTheDefaultOrigin() {
        Outcome forecast = run("forecast --method rw --measure tfr --fit-years " + (LAST - 15) + "-" + (LAST - 3));
        assertThat(forecast.column("origin")).containsOnly("" + (LAST - 3));
    }

    @Test
    void backtestScoresTheErrorOfTheForecast() {
        Outcome scores = run("backtest --method rw --measure tfr --metric mafe --origin " + (LAST - 1));
        double error =
                Math.abs(FIRST.schedule(LAST).tfr() - FIRST.schedule(LAST - 1).tfr());
        assertThat(scores.header()).isEqualTo("method,population,measure,horizon,metric,value,n");
        assertThat(scores.column("population")).contains("ALL", FIRST.code());
        assertThat(Double.parseDouble(scores.column("value").get(0))).isCloseTo(error, within(1e-4));
    }

    @Test
    void skipsWithDifferentReasonsKeepTheirOwnLines() {
        Outcome scores = run("backtest --method freeze-slope --horizon 1");
        assertThat(scores.exit()).isZero();
        assertThat(scores.err().lines().filter(line -> line.startsWith("Skipped")))
                .hasSize(6)
                .doesNotHaveDuplicates()
                .allMatch(line -> line.contains("needs"));
    }

    @Test
    void methodsListsMethodsAndModels() {
        assertThat(Outcome.of("methods").out()).contains("method,rw,", "model,quadratic-spline,", "(the default)");
    }

    @Test
    void aBuiltScheduleServesAsAStandard(@TempDir Path folder) throws IOException {
        Outcome built = Outcome.of("schedule", "--model=gamma", "--tfr=1.5", "--mab=30", "--sdab=5");
        assertThat(built.header()).isEqualTo("age,rate");
        assertThat(built.column("rate").stream()
                        .mapToDouble(Double::parseDouble)
                        .sum())
                .isCloseTo(1.5, within(1e-8));
        Path standard = Files.writeString(folder.resolve("standard.csv"), built.out());
        Outcome fit =
                Outcome.of("fit", data, "--model=topals", "--set=knots=30", "--year", LAST, "--standard", standard);
        assertThat(Double.parseDouble(fit.column("value").get(0)))
                .isCloseTo(
                        FIRST.rates().atAge(LAST, 30)
                                / Double.parseDouble(built.column("rate").get(30 - 12)),
                        within(1e-3));
    }

    @Test
    void aStandardMayComeFromASpreadsheetAndABadLineIsNamed(@TempDir Path folder) throws IOException {
        Messages messages = new Messages(new PrintWriter(new StringWriter()));
        Path file = folder.resolve("standard.csv");
        Files.writeString(file, "Rate;Age\r\n0,05;20\r\n0,06;21\r\n", StandardCharsets.UTF_16);
        assertThat(StandardFile.read(file, messages)).isEqualTo("20:0.05,21:0.06");
        Files.writeString(file, "age,rate\n20,0.05\n21,n/a\n");
        assertThatThrownBy(() -> StandardFile.read(file, messages)).hasMessageContaining("standard.csv, line 3");
    }

    @Test
    void scheduleReshapesThePopulationsLastYear() {
        Outcome built = run("schedule --model transform-observed --tfr 1.5 --mab 31 --sdab 5 --ages 15-49");
        assertThat(built.column("age")).hasSize(35);
        assertThat(built.err()).contains(FIRST.code() + " " + LAST);
    }

    @Test
    void aStudyPrintsItsFiguresBesideThePublished() {
        Outcome study = run("study ediev");
        assertThat(study.header()).isEqualTo("table,row,column,value,published");
        assertThat(study.out()).contains("data,schedules,all,25,1483");
    }

    @Test
    void aStudyKeepsApartSourcesThatShareACode(@TempDir Path other) {
        SimulatedData.write(SimulatedData.release(1, 25, 2), other);
        Outcome study = Outcome.of("study", "de-beer", data, other);
        assertThat(study.err()).contains("read one by one");
        assertThat(study.column("row")).contains(FIRST.code(), FIRST.code() + " (2)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit | --model",
                "fit --model spline | quadratic-spline",
                "fit --model quadratic-spline --ages 20-21 | needs rates for 4",
                "fit --model topals --set knots=30,20 | rising ages",
                "schedule --model gamma --tfr 2 --mab 70 --sdab 5 | within the ages",
                "study malthus | The studies are",
                "read --population XYZ | no population 'XYZ'",
                "read --year 2000-1990 | ends before it starts",
                "read --year 1500 | nothing within",
                "forecast --method rw --horizon 0 | horizon must be",
                "forecast --method rw --origin 1500 | origin year 1500",
                "forecast --method rw --measure tmr | tmr",
                "forecast --method rw --set colour=red | no setting 'colour'",
                "forecast --method rw --set rw.colour=red | no setting 'colour'",
                "backtest --method rw --metric luck | luck",
            })
    void badInputExitsWithTwoAndPrintsNoTable(String command, String message) {
        Outcome outcome = run(command);
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(message).doesNotContain("Exception");
    }

    private static Outcome run(String command) {
        return Outcome.of(
                Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(data, "--population", FIRST.code()))
                        .toArray());
    }
}
