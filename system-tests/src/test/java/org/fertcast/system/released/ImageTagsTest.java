package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the tags of Fertcast's images are its version. Compose and Kustomize cannot read the pom themselves. */
class ImageTagsTest {
    private static final Pattern TAG = Pattern.compile("(fertcast/\\w+(?::|, newTag: ))[\\w.-]+");

    @ParameterizedTest
    @ValueSource(strings = {"docker-compose.yml", "deploy/kubernetes/base/kustomization.yaml"})
    void theTagsFollowTheVersion(String file) throws IOException {
        Matcher tags = TAG.matcher(Files.readString(Workspace.ROOT.resolve(file)));
        assertThat(tags.find()).as("%s has tags", file).isTrue();

        Committed.assertHolds(file, tags.replaceAll(tag -> tag.group(1) + Workspace.version()));
    }
}
