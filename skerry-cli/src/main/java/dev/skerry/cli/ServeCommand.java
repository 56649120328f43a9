package dev.skerry.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.skerry.InvalidStudyException;
import dev.skerry.cli.terminal.Caller;
import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.cli.terminal.Faults;
import dev.skerry.cli.terminal.Headway;
import dev.skerry.cli.terminal.ProgressBar;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/**
 * Executes one command after another for the Python package, in a JVM that stays warm. The two ship
 * together, so this exchange is no part of the public interface.
 *
 * <p>Each line of stdin is a command's arguments as a JSON list, or {@code stop}, which is Ctrl-C
 * for the latest command. Each line of stdout is a JSON object whose {@code event} is {@code
 * progress} or, last for each command, {@code exit}. The end of stdin ends the process at once, so
 * it cannot outlive its parent.
 */
@Command(name = "serve", hidden = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ServeCommand implements Callable<Integer> {
  private static final JsonFactory JSON = new JsonFactory();

  @Spec CommandSpec spec;
  @ParentCommand Main main;

  private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();

  @Override
  public Integer call() throws InterruptedException {
    Thread listener = new Thread(this::listen, "requests");
    listener.setDaemon(true);
    listener.start();
    while (true) {
      requests.take().execute();
    }
  }

  private void listen() {
    int status = ExitStatus.INTERNAL_ERROR;
    try (BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      Request latest = null;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (!line.equals("stop")) {
          latest = new Request(words(line));
          requests.add(latest);
        } else if (latest != null) {
          latest.stopped = true;
        }
      }
      status = ExitStatus.COMPLETE;
    } catch (IOException unreadable) {
      status = Faults.report(unreadable, spec.commandLine().getErr());
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  private static String[] words(String line) throws IOException {
    List<String> words = new ArrayList<>();
    try (JsonParser parser = JSON.createParser(line)) {
      boolean isList = parser.nextToken() == JsonToken.START_ARRAY;
      while (isList && parser.nextToken() == JsonToken.VALUE_STRING) {
        words.add(parser.getText());
      }
      if (parser.currentToken() != JsonToken.END_ARRAY) {
        throw new IOException("a request must be a JSON list of strings");
      }
    }
    return words.toArray(String[]::new);
  }

  @FunctionalInterface
  private interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private void send(String event, Fields fields) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(line)) {
      json.writeStartObject();
      json.writeStringField("event", event);
      fields.writeTo(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    spec.commandLine().getOut().println(line);
  }

  private final class Request implements Caller {
    private final String[] arguments;
    private volatile boolean stopped;
    private @Nullable InvalidStudyException refusal;

    Request(String[] arguments) {
      this.arguments = arguments;
    }

    void execute() {
      StringWriter out = new StringWriter();
      StringWriter err = new StringWriter();
      int status =
          Main.execute(main.workers, this, new PrintWriter(out), new PrintWriter(err), arguments);
      send(
          "exit",
          json -> {
            json.writeNumberField("status", status);
            json.writeStringField("out", out.toString());
            json.writeStringField("err", err.toString());
            if (refusal != null) {
              writeFault(refusal, json);
            }
          });
    }

    private static void writeFault(InvalidStudyException fault, JsonGenerator json)
        throws IOException {
      json.writeObjectFieldStart("fault");
      json.writeStringField("key", fault.key());
      json.writeStringField("file", fault.file());
      json.writeNumberField("line", fault.line());
      json.writeNumberField("column", fault.column());
      json.writeStringField("reason", fault.reason());
      json.writeStringField("suggestion", fault.suggestion());
      json.writeEndObject();
    }

    @Override
    public ProgressBar progressBar(PrintWriter err) {
      return new ProgressBar(err, this::show);
    }

    private void show(Headway headway) {
      send(
          "progress",
          json -> {
            json.writeStringField("stage", headway.stage());
            json.writeObjectField("fraction", headway.fraction());
            json.writeNumberField("seconds", headway.seconds());
            json.writeStringField("line", headway.line());
          });
    }

    @Override
    public boolean wantsStop() {
      return stopped;
    }

    @Override
    public void refused(InvalidStudyException fault) {
      refusal = fault;
    }
  }
}
