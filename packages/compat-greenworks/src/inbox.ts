const CAPACITY = 1000

/** Keeps the latest messages, since greenworks announces each by a number and the game then fetches it. */
export class Inbox<Message> {
  readonly #messages = new Map<number, Message>()
  #nextId = 0

  add(message: Message): number {
    const id = this.#nextId++
    this.#messages.set(id, message)
    this.#messages.delete(id - CAPACITY)
    return id
  }

  find(id: number): Message | undefined {
    return this.#messages.get(id)
  }
}
