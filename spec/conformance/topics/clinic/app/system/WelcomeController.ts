import { Controller, GetMapping } from 'dispatcher-servlet';

@Controller()
export class WelcomeController {
  @GetMapping('/')
  welcome(): string {
    return 'welcome';
  }

  @GetMapping('/puncture')
  fail(): string {
    throw new Error('A fault, to show the error page');
  }
}
