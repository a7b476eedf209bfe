import { Service } from 'dispatcher-servlet';
import { OutOfStock, TeaDiscontinued, TeaNotFound } from './errors.js';

export interface Tea {
  readonly id: number;
  readonly name: string;
  readonly origin: string;
  readonly colour: string;
  readonly cents: number;
  stock: number;
}

const DISCONTINUED = [7];

@Service()
export class Catalogue {
  readonly #teas: Tea[] = [
    { id: 1, name: 'Sencha', origin: 'Shizuoka', colour: '#9db85c', cents: 890, stock: 40 },
    { id: 2, name: 'Darjeeling', origin: 'West Bengal', colour: '#dba04a', cents: 1240, stock: 25 },
    { id: 3, name: 'Lapsang', origin: 'Fujian', colour: '#8a4b2d', cents: 980, stock: 18 },
    { id: 4, name: 'Rooibos', origin: 'Cederberg', colour: '#c4552f', cents: 650, stock: 60 },
    { id: 5, name: 'Silver Needle', origin: 'Fuding', colour: '#e3d28e', cents: 2100, stock: 2 },
    { id: 6, name: 'Hibiscus', origin: 'Aswan', colour: '#a92c50', cents: 540, stock: 33 },
  ];

  all(): readonly Tea[] {
    return this.#teas;
  }

  find(id: number): Tea {
    if (DISCONTINUED.includes(id)) throw new TeaDiscontinued();
    const tea = this.#teas.find((each) => each.id === id);
    if (!tea) throw new TeaNotFound(id);
    return tea;
  }

  take(id: number, quantity: number): Tea {
    const tea = this.find(id);
    if (quantity > tea.stock) throw new OutOfStock(id, tea.stock);
    tea.stock -= quantity;
    return tea;
  }
}
