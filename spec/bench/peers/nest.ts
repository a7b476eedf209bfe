import 'reflect-metadata';
import {
  type ArgumentsHost,
  BadRequestException,
  Body,
  type CallHandler,
  Catch,
  Controller,
  type ExceptionFilter,
  type ExecutionContext,
  Get,
  Module,
  type NestInterceptor,
  NotFoundException,
  Param,
  ParseIntPipe,
  Post,
  Render,
  StandardSchemaValidationPipe,
  UseInterceptors,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import view from '@fastify/view';
import handlebars from 'handlebars';
import { announce, host, port } from '../application/announce.js';
import { findTea, TeaNotFound, teas } from '../application/catalogue.js';
import {
  listIssues,
  notFoundBody,
  type Order,
  orderSchema,
  receiptFor,
  templates,
} from '../application/shop.js';

const validation = new StandardSchemaValidationPipe({
  exceptionFactory: (issues) => new BadRequestException(listIssues(issues)),
});

@Controller()
class Api {
  @Get('teas/:id')
  find(@Param('id', ParseIntPipe) id: number) {
    return findTea(id);
  }

  @Post('orders')
  order(@Body({ schema: orderSchema, pipes: [validation] }) order: Order) {
    return receiptFor(order);
  }
}

class Stamp implements NestInterceptor {
  constructor(readonly header: string) {}

  intercept(context: ExecutionContext, next: CallHandler) {
    context.switchToHttp().getResponse().header(this.header, 'seen');
    return next.handle();
  }
}

@Controller('pages')
@UseInterceptors(new Stamp('x-first'), new Stamp('x-second'), new Stamp('x-third'))
class Pages {
  @Get('teas')
  @Render('teas.hbs')
  list() {
    return { title: 'Teas', teas };
  }
}

@Catch(TeaNotFound)
class TeaNotFoundFilter implements ExceptionFilter {
  catch(error: TeaNotFound, context: ArgumentsHost) {
    context.switchToHttp().getResponse().code(404).send({ message: error.message, id: error.id });
  }
}

@Catch(NotFoundException)
class NotFoundFilter implements ExceptionFilter {
  catch(error: NotFoundException, context: ArgumentsHost) {
    const http = context.switchToHttp();
    http.getResponse().code(404).send(notFoundBody(http.getRequest().url));
  }
}

@Module({ controllers: [Api, Pages] })
class Shop {}

const app = await NestFactory.create<NestFastifyApplication>(Shop, new FastifyAdapter(), { logger: false });
await app.register(view, { engine: { handlebars }, root: templates, production: true });
app.useGlobalFilters(new TeaNotFoundFilter(), new NotFoundFilter());
announce(await app.listen(port, host));
