package support;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.ComponentScan;
import tools.jackson.databind.json.JsonMapper;

/**
 * Runs one Spring Boot application after another in a single JVM. Each line of input is a JSON array of
 * Boot's command-line arguments, and is answered with a line that holds the port. It ends with its input.
 */
@EnableAutoConfiguration
@ComponentScan("topics.${twin.topic}")
public class Launcher {
  public static void main(String[] args) throws Exception {
    PrintStream ports = System.out;
    System.setOut(System.err);
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));

    String line = input.readLine();
    while (line != null) {
      String[] arguments = JsonMapper.shared().readValue(line, String[].class);
      try (var application = SpringApplication.run(Launcher.class, arguments)) {
        ports.println(application.getEnvironment().getProperty("local.server.port"));
        line = input.readLine();
      }
    }
  }
}
