import { isBeanClass } from '../../core/bind/beans/BeanProperty.js';
import { BeanType } from '../../core/bind/beans/BeanType.js';
import type { ConversionService } from '../../core/bind/convert/ConversionService.js';
import {
  factsOf,
  type Literal,
  optionsOf,
  type TypeDescriptor,
} from '../../core/bind/type/TypeDescriptor.js';
import { isPartClass } from '../../core/method/arguments/multipartArguments.js';
import type { Property } from './schema/jsonProperties.js';
import { notesOnMember } from './schema/notes.js';
import {
  initialValuesOf,
  isLeftOut,
  isNeeded,
  isRequiredBy,
  type Use,
  useOfElements,
  useOfMember,
} from './schema/Use.js';

/** Beans that refer to each other have more paths than anyone would read. */
const DEEPEST = 4;

/** The parameters that a form object is bound from: `name`, `address.town`, and for a list `items[0].price`. */
export function formFieldsOf(form: TypeDescriptor, use: Use, conversion: ConversionService): Property[] {
  const isObject = (type: TypeDescriptor | undefined): type is TypeDescriptor =>
    type !== undefined &&
    optionsOf(type).some((each) => BeanType.of(each)?.properties.length) &&
    !isPartClass(type.getType()) &&
    !conversion.canConvert(type);

  const expand = (field: Property, outer: readonly BeanType[]): Property[] => {
    const { name, type, use } = field;
    const element = type?.getElementTypeDescriptor();
    if (isObject(element))
      return within(
        { ...field, name: `${name}[0]`, type: element, required: false, use: useOfElements(use) },
        outer,
      );
    return isObject(type) || use.stated?.properties ? within(field, outer) : [field];
  };

  const within = (field: Property, outer: readonly BeanType[]): Property[] => {
    const options = field.type
      ? optionsOf(field.type).filter((each) => BeanType.of(each)?.properties.length)
      : [];
    const prefix = field.name && `${field.name}.`;
    if (options.length === 0)
      return statedFieldsOf(field.use).flatMap((each) =>
        expand({ ...each, name: prefix + each.name, required: each.required && field.required }, outer),
      );
    return options.flatMap((option) => {
      const bean = BeanType.of(option)!;
      if (outer.includes(bean) || outer.length >= DEEPEST) return [];
      const isCertain = field.required && options.length === 1;
      return fieldsOf(option, bean, field.use, conversion).flatMap((each) =>
        expand({ ...each, name: prefix + each.name, required: each.required && isCertain }, [...outer, bean]),
      );
    });
  };
  return within({ name: '', type: form, required: true, use, notes: {} }, []);
}

function fieldsOf(
  owner: TypeDescriptor,
  bean: BeanType,
  use: Use,
  conversion: ConversionService,
): Property[] {
  return bean.properties.flatMap((property) => {
    const { name, type, isHidden } = property;
    const notes = notesOnMember(owner, name);
    const own = useOfMember(use, owner.getType(), name);
    const isUnusable =
      own.checks.admitsOnlyNull || (type && factsOf(type).structure?.kind === 'undescribable');
    if (isHidden || isUnusable || isLeftOut(notes, use)) return [];
    const [initial, again] = initialValuesOf(bean, property);
    // An object that is there from the start is validated, and so its own required fields are.
    const holdsBean =
      initial != null && type !== undefined && !conversion.canConvert(type) && isBeanClass(type.getType());
    const required = isRequiredBy(notes, holdsBean || isNeeded(bean, property, use));
    const defaultValue = !required && initial === again ? shownDefault(initial, type) : undefined;
    return { name, type, required, use: own, notes: { defaultValue, ...notes } };
  });
}

/** Free text is not shown: it may come from the environment, and be nobody's business. */
function shownDefault(initial: unknown, type: TypeDescriptor | undefined): unknown {
  const structure = type && factsOf(type).structure;
  if (structure?.kind === 'choice') return structure.names.get(initial as Literal);
  return ['number', 'bigint', 'boolean'].includes(typeof initial) ? initial : undefined;
}

/** Where there is no type, a Standard Schema may still list them. */
function statedFieldsOf(use: Use): Property[] {
  return Object.keys(use.stated?.properties ?? {}).map((name) => ({
    name,
    type: undefined,
    required: use.stated!.required?.includes(name) === true,
    use: useOfMember(use, undefined, name),
    notes: {},
  }));
}
