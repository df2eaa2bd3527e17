"""The forms as a report shows them."""

from schemaxlate.hub.expressions import EVERYTHING
from schemaxlate.hub.forms import model
from schemaxlate.hub.forms.sentences import Sentences
from schemaxlate.reporting.records import Form, FormField, Forms


def preview(forms: model.FormSet) -> Forms:
    labels = {**forms.labels, **{form.key: form.label for form in forms.nested}, EVERYTHING: "Record"}
    sentences = Sentences(lambda term: labels.get(term, term))

    def shown(field: model.Field) -> FormField:
        is_picked = all(each.kind in (model.Kind.LINK, model.Kind.LISTED) for each in field.choices)
        return FormField(
            field.label,
            "name" if field.is_name else "link" if is_picked else "value",
            field.least > 0,
            field.most > 1,
            tuple(map(sentences.title, field.choices)),
            field.help,
            field.group.title if field.group else "",
        )

    fields = sorted(
        dict.fromkeys(each for form in forms.forms for each in form.fields), key=lambda f: f.order
    )
    positions = {field: position for position, field in enumerate(fields)}
    return Forms(
        [Form(form.label, False, (), tuple(positions[each] for each in form.fields)) for form in forms.forms],
        list(map(shown, fields)),
    )
