package org.fmmde.pipeline.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.model.Notice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest {
  @TempDir Path folder;

  @Test
  void aManifestKeepsTheMessagesAndTheTypes() throws IOException {
    List<Notice> notices =
        List.of(
            Notice.Kind.CAUTION.about(List.of("A", "B"), "from a short history"),
            Notice.Kind.QUESTION.of("the event 'x' is left out"));
    new Manifest("forecast").write(folder, notices);
    JsonNode manifest = Manifest.read(folder);
    assertThat(Manifest.texts(manifest.path("notices")))
        .containsExactly("A, B: from a short history", "the event 'x' is left out");
    assertThat(Manifest.notices(manifest)).isEqualTo(notices);
  }

  @Test
  void theNoticesOfAnOlderOrALaterReleaseAreGeneral() throws IOException {
    ObjectMapper json = new ObjectMapper();
    assertThat(Manifest.notices(json.readTree("{\"notices\": [\"A: short\"]}")))
        .containsExactly(Notice.Kind.GENERAL.of("A: short"));
    assertThat(
            Manifest.notices(
                json.readTree("{\"typed_notices\": [{\"kind\": \"new\", \"text\": \"x\"}]}")))
        .containsExactly(Notice.Kind.GENERAL.of("x"));
  }
}
