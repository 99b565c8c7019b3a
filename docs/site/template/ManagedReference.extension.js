// Tidies the page of a type, in ways that filter.yml cannot.
exports.preTransform = function (model) {
    if (model.type.toLowerCase() === 'namespace') {
        return model;
    }

    // Every record is equatable to itself and to each of its bases.
    if (model.syntax.content.some(code => / record /.test(code.value))) {
        model.syntax.content.forEach(code => code.value = code.value.replace(/(,| :) IEquatable<\w+(<[^>]*>)?>/g, ''));
        model.implements = (model.implements || []).filter(type => !type.uid.startsWith('System.IEquatable'));
    }

    // A constructor that the compiler wrote has no summary.
    model.children = (model.children || []).filter(member => member.summary || !member.uid.endsWith('#ctor'));

    // Test<T> comes before TestCounts. An enum keeps its own order.
    if (model.type.toLowerCase() !== 'enum') {
        const name = member => member.uid.split(/``|\(/)[0];
        model.children = model.children
            .map((member, place) => ({ member, place }))
            .sort((a, b) => name(a.member).localeCompare(name(b.member)) || a.place - b.place)
            .map(entry => entry.member);
    }

    // Bare names of type parameters only repeat the signature.
    for (const { syntax } of [model, ...model.children]) {
        if (syntax && syntax.typeParameters && !syntax.typeParameters.some(parameter => parameter.description)) {
            syntax.typeParameters = null;
        }
    }

    return model;
};

exports.postTransform = function (model) {
    return model;
};
