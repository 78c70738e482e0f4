package io.spanledger.model.conversation;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item that the lists of many spans share. It remembers its messages, so that it is read once. */
@SuppressWarnings("unchecked") // Every subclass inherits this warning from ObjectNode.deepCopy.
final class ListItem extends ObjectNode {
    private static final long serialVersionUID = 1;

    private final transient MessageInterner interner;
    private transient @Nullable Role usual;
    private transient int depth;
    private transient List<Message> messages = List.of();

    private transient @Nullable Message only;

    ListItem(ObjectNode members, MessageInterner interner) {
        super(JsonNodeFactory.instance);
        this.interner = interner;
        setAll(members);
    }

    /** What the reader makes of an item depends only on its usual role and on the depth. */
    void addMessages(MessageReader reader, int depth, List<Message> found) {
        if (usual != reader.usual() || this.depth != depth) {
            messages = interner.intern(reader.item(this, depth));
            only = messages.size() == 1 ? messages.get(0) : null;
            usual = reader.usual();
            this.depth = depth;
        }
        if (only != null) {
            found.add(only);
        } else {
            found.addAll(messages);
        }
    }
}
