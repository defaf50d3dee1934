package org.fertcast.cli;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.moments.MomentModel;
import org.fertcast.demography.study.Studies;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import picocli.CommandLine.Command;

@Command(name = "methods", description = "Lists the methods, models and studies, with their settings.")
final class MethodsCommand extends TableCommand {
    private static final List<String> COLUMNS = List.of("kind", "id", "setting", "default", "description");

    @Override
    Table table(Messages messages, Workers workers) {
        Stream<Row> methods = Methods.all().stream()
                .flatMap(method -> rows("method", method.id(), describe(method), method.settings()));
        Stream<Row> models = Models.all().stream()
                .flatMap(model -> rows("model", model.id(), model.description(), model.settings()));
        Stream<Row> studies = Studies.all().stream()
                .flatMap(study -> rows("study", study.id(), study.description(), study.settings()));
        Stream<Row> schedules = Arrays.stream(MomentModel.values())
                .flatMap(model -> rows("schedule", model.id(), model.description(), List.of()));
        return new Table(COLUMNS, Stream.of(methods, models, schedules, studies).flatMap(Function.identity()));
    }

    private static String describe(Method method) {
        return method.description()
                + (method.id().equals(Methods.preferred().id()) ? " (the default)" : "")
                + (method.isSlow() ? " (slow)" : "");
    }

    private static Stream<Row> rows(String kind, String id, String description, List<Setting> settings) {
        return Stream.concat(
                Stream.of(Row.of(kind, id, null, null, description)),
                settings.stream()
                        .map(setting ->
                                Row.of(kind, id, setting.name(), setting.defaultValue(), setting.description())));
    }
}
