package topics.multipart;

import jakarta.servlet.http.*;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.util.*;
import org.springframework.context.annotation.Profile;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.multipart.*;

record Item(@NotBlank String name, Integer count) {}

class Album {
  private String title;
  private MultipartFile cover;
  private List<MultipartFile> pages = new ArrayList<>();

  public String getTitle() { return title; }
  public void setTitle(String title) { this.title = title; }
  public MultipartFile getCover() { return cover; }
  public void setCover(MultipartFile cover) { this.cover = cover; }
  public List<MultipartFile> getPages() { return pages; }
  public void setPages(List<MultipartFile> pages) { this.pages = pages; }
}

@RestController
class Uploads {
  static List<Object> show(MultipartFile file) {
    if (file == null) return null;
    try {
      String content = HexFormat.of().formatHex(file.getBytes());
      return Arrays.asList(file.getName(), file.getOriginalFilename(), file.getContentType(), file.getSize(), file.isEmpty(), content.substring(0, Math.min(64, content.length())));
    } catch (IOException ex) {
      throw new IllegalStateException(ex);
    }
  }

  static List<Object> one(Object value) { return Collections.singletonList(value); }

  @RequestMapping("/file") Object file(@RequestParam MultipartFile file) { return show(file); }
  @PostMapping("/optional") Object optional(@RequestParam(required = false) MultipartFile file) { return one(show(file)); }
  @PostMapping("/bare") Object bare(MultipartFile file) { return one(show(file)); }
  @PostMapping("/files") Object files(@RequestParam("file") List<MultipartFile> files) { return files.stream().map(Uploads::show).toList(); }
  @PostMapping("/text") Object text(@RequestParam String a) { return one(a); }
  @PostMapping("/number") Object number(@RequestParam Integer a) { return one(a); }
  @PostMapping("/parameters") Object parameters(HttpServletRequest request) { return request.getParameterMap(); }
  @PostMapping("/map") Object map(@RequestParam Map<String, String> all) { return all; }
  @PostMapping("/names") Object names(MultipartRequest request) { return request.getFileMap().keySet(); }
  @PostMapping(path = "/routed", params = "a=1") Object routed() { return one("routed"); }
  @PostMapping(path = "/consumes", consumes = "multipart/form-data") Object consumes() { return one("consumed"); }
  @PostMapping("/body") Object body(@RequestBody Item item) { return item; }
  @PostMapping("/body-text") Object bodyText(@RequestBody(required = false) String text) { return one(text); }
  @PostMapping("/fail") Object fail(@RequestParam MultipartFile file) { throw new IllegalStateException("No"); }

  @PostMapping("/album")
  Object album(Album album, BindingResult result) {
    return Arrays.asList(album.getTitle(), show(album.getCover()), album.getPages().stream().map(Uploads::show).toList(),
        result.getFieldErrors().stream().map(error -> error.getField() + ":" + error.getCode()).toList());
  }

  @PostMapping("/part/file") Object partFile(@RequestPart MultipartFile file) { return show(file); }
  @PostMapping("/part/files") Object partFiles(@RequestPart("file") List<MultipartFile> files) { return files(files); }
  @PostMapping("/part/raw") Object raw(@RequestPart Part a) { return Arrays.asList(a.getSubmittedFileName(), a.getContentType(), a.getHeader("X-Note"), a.getSize()); }
  @PostMapping("/part/text") Object partText(@RequestPart String a) { return one(a); }
  @PostMapping("/part/bytes") Object partBytes(@RequestPart byte[] a) { return one(HexFormat.of().formatHex(a)); }
  @RequestMapping("/part/item") Object item(@RequestPart Item item) { return item; }
  @PostMapping("/part/items") Object items(@RequestPart("item") List<Item> items) { return items; }
  @PostMapping("/part/optional") Object optionalItem(@RequestPart(required = false) Item item) { return one(item); }
  @PostMapping("/part/valid") Object valid(@Valid @RequestPart Item item) { return item; }

  @PostMapping("/part/result")
  Object result(@Valid @RequestPart("item") Item sent, BindingResult result) {
    return List.of(result.getObjectName(), result.getFieldErrors().stream().map(error -> error.getCodes()[0]).toList());
  }
}

@Controller
class Pages {
  @PostMapping("/forward") String forward() { return "forward:/file"; }
  @PostMapping("/own") @ResponseBody Object own(@RequestParam MultipartFile file) { return Uploads.show(file); }

  @ExceptionHandler
  ResponseEntity<String> tooLarge(MaxUploadSizeExceededException ex) { return ResponseEntity.status(422).body("controller"); }
}

@RestControllerAdvice
@Profile("advice")
class Advice {
  @ExceptionHandler
  ResponseEntity<String> failed(MultipartException ex) { return ResponseEntity.status(418).body(ex.getClass().getSimpleName()); }
}
